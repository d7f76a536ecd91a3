#include "heap/space/tenured_space.hpp"

#include <algorithm>

namespace edenvm::heap {
namespace {

// Fixed rather than the machine's page size, so that capacities are the same everywhere.
constexpr size_t kGranuleBytes = 4 * kKiB;

}  // namespace

TenuredSpace::TenuredSpace(WordRange reserved, Words capacity, BlockStartTable& block_starts)
    : max_capacity_(reserved.size()), block_starts_(block_starts), indexed_top_(reserved.start) {
  place(reserved.start, capacity);
}

void TenuredSpace::expand(Words size) {
  const Words room = max_capacity_ - capacity();
  const Words wanted = Words::holding(align_up(size.bytes(), kGranuleBytes));
  const Words step = kLeastChange <= room ? std::max(wanted, kLeastChange) : wanted;
  set_capacity(capacity() + std::min(step, room));
}

void TenuredSpace::shrink(Words size) {
  Word* const old_end = end();
  set_capacity(capacity() - Words::holding(align_down(size.bytes(), kGranuleBytes)));
  release_pages(end(), old_end);
}

void TenuredSpace::index_new_objects(const ObjectModel& model) {
  while (indexed_top_ < top()) {
    const Words size = model.size(Object::at(indexed_top_));
    block_starts_.record(indexed_top_, size);
    indexed_top_ = indexed_top_ + size;
  }
}

void TenuredSpace::set_indexed_top(Word* top) {
  set_top(top);
  indexed_top_ = top;
}

}  // namespace edenvm::heap
