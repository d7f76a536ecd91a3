// One worker's share of the free lists during a scavenge: a few blocks of each small size that it has
// promoted, so that it takes the lists' lock once for many objects.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "heap/collector/cms/free_lists.hpp"
#include "heap/collector/workers/plab.hpp"

namespace edenvm::heap {

class PromotionBuffer final : public CopyBuffer {
 public:
  // A refill takes no more than `refill_size`, unless one object is larger.
  PromotionBuffer(FreeLists& lists, Words refill_size) : lists_(lists), refill_size_(refill_size) {}

  Word* allocate(Words size) override {
    if (size > FreeLists::kLargestSmallChunk) {
      return lists_.allocate_expanding(size);
    }
    std::vector<Word*>& blocks = blocks_[size.count()];
    if (blocks.empty()) {
      lists_.allocate_blocks(size, std::min(refill_size_.count() / size.count(), kBlocksPerRefill), blocks);
    }
    if (blocks.empty()) {
      return lists_.allocate_expanding(size);
    }
    Word* block = blocks.back();
    blocks.pop_back();
    return block;
  }

  void undo(Word* memory, Words size) override { lists_.release(memory, size); }

  // Every block goes back to the lists, so there is no waste to count.
  void finish(PlabStatistics& /*totals*/) override {
    for (size_t words = 0; words < blocks_.size(); ++words) {
      for (Word* block : blocks_[words]) {
        lists_.release(block, Words(words));
      }
      blocks_[words].clear();
    }
  }

 private:
  static constexpr size_t kBlocksPerRefill = 16;

  FreeLists& lists_;
  Words refill_size_;
  std::array<std::vector<Word*>, FreeLists::kLargestSmallChunk.count() + 1> blocks_;
};

}  // namespace edenvm::heap
