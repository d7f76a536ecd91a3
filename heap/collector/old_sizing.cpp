#include "heap/collector/old_sizing.hpp"

#include <algorithm>
#include <utility>

namespace edenvm::heap {

void OldSizing::resize(TenuredSpace& old, Words used, Words capacity_before) {
  const size_t shrink_percent = std::exchange(shrink_percent_, 0);
  const Words capacity = old.capacity();

  const Words least = capacity_leaving_free(options_.min_heap_free_ratio, used);
  if (capacity < least) {
    if (least - capacity >= TenuredSpace::kLeastChange) {
      old.expand(least - capacity);
    }
    return;
  }

  // Shrinking starts gently, at 0, 10, 40 and then 100% of the excess, because a program that calls
  // System.gc() between its phases is about to need the room again.
  Words excess;
  const Words most = capacity_leaving_free(options_.max_heap_free_ratio, used);
  if (capacity > most) {
    excess = Words::holding((capacity - most).bytes() / 100 * shrink_percent);
    shrink_percent_ = std::clamp<size_t>(shrink_percent * 4, 10, 100);
  }
  // Room that was added only to finish a scavenge goes back at once.
  if (capacity > capacity_before) {
    excess = std::max(excess, std::min(capacity - capacity_before, capacity - least));
  }
  excess = std::min(excess, old.free());
  if (excess >= TenuredSpace::kLeastChange) {
    old.shrink(excess);
  }
}

Words OldSizing::capacity_leaving_free(size_t percent, Words used) const {
  const size_t bytes = percent == 100 ? options_.max_heap_size : used.bytes() * 100 / (100 - percent);
  return std::max(Words::holding(bytes), initial_capacity_);
}

}  // namespace edenvm::heap
