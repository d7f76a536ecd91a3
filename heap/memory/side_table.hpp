// One entry for each card of the heap, a card being 512 bytes. Entries start as zero and take no memory until
// they are written.
#pragma once

#include <cstdint>

#include "heap/memory/mapping.hpp"
#include "heap/memory/reservation.hpp"
#include "heap/object/object_model.hpp"

namespace edenvm::heap {

inline constexpr Words kCardSize = Words::holding(size_t{1} << kCardShift);

template <class Entry>
class SideTable {
 public:
  SideTable(const char* purpose, WordRange heap)
      // The spare entry lets a loop look at the card just past the heap.
      : mapping_(Mapping::anywhere(purpose, (heap.size().count() / kCardSize.count() + 1) * sizeof(Entry))),
        base_(mapping_.address() - card_number(heap.start) * sizeof(Entry)) {}

  // Where the entry for address zero would be.
  uintptr_t base() const { return base_; }

  Entry* entry_for(const void* address) const {
    return reinterpret_cast<Entry*>(base_ + card_number(address) * sizeof(Entry));
  }

  // That of the first card to start at or above the address.
  Entry* entry_from(const Word* address) const { return entry_for(address + kCardSize.count() - 1); }

  Word* card_start(const Entry* entry) const {
    return reinterpret_cast<Word*>((reinterpret_cast<uintptr_t>(entry) - base_) / sizeof(Entry)
                                   << kCardShift);
  }

  // `start` is the start of a card.
  void clear(const Word* start, const Word* end) { clear_pages(entry_for(start), entry_from(end)); }

 private:
  static uintptr_t card_number(const void* address) {
    return reinterpret_cast<uintptr_t>(address) >> kCardShift;
  }

  Mapping mapping_;
  uintptr_t base_;
};

}  // namespace edenvm::heap
