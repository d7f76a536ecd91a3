// glibc grows the arena of any thread but the first a page at a time, with a system call and a page fault for
// each. Classes take megabytes and are never freed, so that would be much of a short run.
#include "vm/launcher/native_heap.hpp"

#include <malloc.h>

#include <array>
#include <cstdint>
#include <cstdlib>

#include "heap/memory/mapping.hpp"

namespace edenvm::vm::launcher {
namespace {

using heap::kMiB;

constexpr size_t kHugePage = 2 * kMiB;
// An arena's region has 64 MB, and gives out no block of more than half that.
constexpr size_t kBlockBytes = 30 * kMiB;
constexpr int kRegionBytes = 64 * kMiB;
// From this size on, a block has a mapping of its own and goes back to the system when it is freed.
constexpr int kOwnMappingBytes = 4 * kMiB;

// The huge page that the arena begins in has been touched already, so it can only be made of small ones.
// The rest of it is taken and never used.
void skip_to_huge_page() {
  constexpr size_t kProbeBytes = 64 * heap::kKiB;  // Too large for a gap, so it comes from the arena's end.
  constexpr size_t kHeaderRoom = heap::kKiB;       // The next block's header must stay in this page too.
  static void* volatile skipped[2];                // Volatile, or the compiler would drop the calls.
  skipped[0] = std::malloc(kProbeBytes);
  const uintptr_t end = reinterpret_cast<uintptr_t>(skipped[0]) + kProbeBytes + kHeaderRoom;
  skipped[1] = std::malloc(heap::align_up(end, kHugePage) - end);
}

}  // namespace

// Blocks that are taken and freed untouched leave the arena grown, and tell where its memory is.
void prepare_native_heap() {
  mallopt(M_TRIM_THRESHOLD, kRegionBytes);
  mallopt(M_MMAP_THRESHOLD, kRegionBytes / 2);
  skip_to_huge_page();
  const std::array<void*, 2> blocks = {std::malloc(kBlockBytes), std::malloc(kBlockBytes)};
  for (void* block : blocks) {
    if (block != nullptr) {
      heap::prefer_huge_pages(block, static_cast<std::byte*>(block) + kBlockBytes);
    }
    std::free(block);
  }
  mallopt(M_MMAP_THRESHOLD, kOwnMappingBytes);
}

}  // namespace edenvm::vm::launcher
