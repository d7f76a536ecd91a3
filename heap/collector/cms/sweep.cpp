// Earlier chunks are unmarked, like dead objects. Each run of unmarked words therefore becomes one chunk,
// which is all that coalescing takes, and no dead object is read.
#include "heap/collector/cms/sweep.hpp"

#include <algorithm>

#include "heap/collector/verifier.hpp"

namespace edenvm::heap {
namespace {

// Passes each dead run to `reclaim`, in pieces if one filler cannot cover it, and clears the space's marks.
template <class Reclaim>
void sweep_space(SharedParts& parts, const BumpSpace& space, Reclaim reclaim) {
  LiveMap& live = parts.live_map;
  Word* const top = space.top();
  for (Word* dead = live.next_unmarked(space.bottom(), top); dead < top;) {
    Words size = Words::between(dead, live.next_marked(dead, top));
    if (size > Fillers::kMaxSize) {
      size = Fillers::kMaxSize - parts.fillers.aligned(kMinObjectSize);
    }
    if (parts.options.verify_heap) {
      std::fill(dead, dead + size, kPoison);
    }
    reclaim(dead, size);
    dead = live.next_unmarked(dead + size, top);
  }
  live.clear({space.bottom(), top});
}

}  // namespace

void sweep(SharedParts& parts, TenuredSpace& old, FreeLists& lists, std::span<BumpSpace* const> young) {
  lists.clear();
  sweep_space(parts, old, [&](Word* start, Words size) {
    if (start + size == old.top()) {
      old.set_indexed_top(start);
    } else {
      lists.release(start, size);
    }
  });

  // The boot space's index resumes at an object's start, which a filler could otherwise swallow.
  parts.boot.index_new_objects(parts.model);
  sweep_space(parts, parts.boot, [&](Word* start, Words size) {
    parts.fillers.fill(start, size);
    parts.block_starts.record(start, size);
  });

  for (const BumpSpace* space : young) {
    sweep_space(parts, *space, [&](Word* start, Words size) { parts.fillers.fill(start, size); });
  }
}

}  // namespace edenvm::heap
