// A dirty card may begin in the middle of an object. This table holds, for each card, how many words back
// that object starts.
#pragma once

#include <cstdint>

#include "heap/memory/side_table.hpp"

namespace edenvm::heap {

class BlockStartTable {
 public:
  explicit BlockStartTable(WordRange heap) : distances_("the block-start table", heap) {}

  void record(Word* object, Words size) {
    uint32_t* const end = distances_.entry_from(object + size);
    for (uint32_t* entry = distances_.entry_from(object); entry < end; ++entry) {
      *entry = distances_.card_start(entry) - object;
    }
  }

  Word* object_covering(Word* card_start) const { return card_start - *distances_.entry_for(card_start); }

 private:
  SideTable<uint32_t> distances_;
};

}  // namespace edenvm::heap
