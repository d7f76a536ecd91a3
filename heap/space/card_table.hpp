// Remembers where references have been stored. The invariant: every slot outside the young generation that
// points into it lies on a dirty card. ObjectModel dirties cards; collections clean them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "heap/memory/side_table.hpp"

namespace edenvm::heap {

class CardTable : public SideTable<uint8_t> {
 public:
  explicit CardTable(WordRange heap) : SideTable("the card table", heap) {}

  bool is_dirty(const void* address) const { return *entry_for(address) == kDirtyCard; }

  // Cleans each run of dirty cards in the range, then passes its memory to `scan`, which may dirty it again.
  template <class Scan>
  void consume_dirty_runs(WordRange range, Scan scan) {
    uint8_t* const end = entry_from(range.end);
    uint8_t* card = skip_clean(entry_for(range.start), end);
    while (card < end) {
      Word* const run_start = card_start(card);
      for (; card < end && *card == kDirtyCard; ++card) {
        *card = 0;
      }
      scan(WordRange{run_start, std::min(card_start(card), range.end)});
      card = skip_clean(card, end);
    }
  }

 private:
  // Nearly all cards are clean, so they are read eight at a time.
  static uint8_t* skip_clean(uint8_t* card, const uint8_t* end) {
    for (uint64_t eight = 0; card + sizeof eight <= end; card += sizeof eight) {
      std::memcpy(&eight, card, sizeof eight);
      if (eight != 0) {
        break;
      }
    }
    while (card < end && *card != kDirtyCard) {
      ++card;
    }
    return card;
  }
};

}  // namespace edenvm::heap
