#include "heap/memory/pre_toucher.hpp"

#include <algorithm>

#include "heap/memory/mapping.hpp"

namespace edenvm::heap {

void PreToucher::touch(const std::vector<SpaceFacts>& spaces) {
  const std::vector<Bounds> before = std::exchange(touched_, {});
  for (const SpaceFacts& space : spaces) {
    // Epsilon's one space has its largest size from the start.
    const bool is_unbounded = options_.collector == CollectorKind::kEpsilon;
    auto* end = is_unbounded ? space.bottom + Words::holding(options_.initial_heap_size) : space.end;
    touched_.emplace_back(space.bottom, end);
    if (space.name != "boot" && std::ranges::count(before, touched_.back()) == 0) {
      touch_pages(space.bottom, end);
    }
  }
}

}  // namespace edenvm::heap
