// The mark bits of a full collection, one for each word of the heap; all clear between collections.
//
// Every word of a live object is marked. Counting bits then gives an object's rank, the number of live words
// before it, and so its address after sliding. No forwarding pointer is stored and no mark word is disturbed.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "heap/memory/side_table.hpp"

namespace edenvm::heap {

class LiveMap {
 public:
  explicit LiveMap(WordRange heap) : blocks_("the mark bitmap", heap) {}

  bool is_marked(const void* word) const { return (blocks_.entry_for(word)->bits >> bit_of(word) & 1) != 0; }
  void mark(const void* word) { blocks_.entry_for(word)->bits |= uint64_t{1} << bit_of(word); }

  void mark(const Word* start, Words size) {
    const Word* last_word = start + size.count() - 1;
    Block* const last = blocks_.entry_for(last_word);
    Block* block = blocks_.entry_for(start);
    uint64_t bits = kAllBits << bit_of(start);
    for (; block < last; ++block, bits = kAllBits) {
      block->bits |= bits;
    }
    last->bits |= bits & kAllBits >> (kBlockWords - 1 - bit_of(last_word));
  }

  // Both return `limit` if there is no such word below it.
  Word* next_marked(Word* from, Word* limit) const { return find(from, limit, 0); }
  Word* next_unmarked(Word* from, Word* limit) const { return find(from, limit, kAllBits); }

  // Numbers the marked words of a space from `rank` on, and returns the next rank.
  Words assign_ranks(WordRange space, Words rank) {
    Block* const end = blocks_.entry_from(space.end);
    for (Block* block = blocks_.entry_for(space.start); block < end; ++block) {
      if (block->bits != 0) {
        block->first_rank = rank;
        rank += Words(std::popcount(block->bits));
      }
    }
    return rank;
  }

  Words rank(const void* marked_word) const {
    const Block& block = *blocks_.entry_for(marked_word);
    return block.first_rank + Words(std::popcount(block.bits & ~(kAllBits << bit_of(marked_word))));
  }

  void clear(WordRange space) { blocks_.clear(space.start, space.end); }

 private:
  // The two are side by side so that a look-up costs one cache miss.
  struct Block {
    uint64_t bits;
    Words first_rank;
  };

  static constexpr uint64_t kAllBits = ~uint64_t{0};
  static constexpr size_t kBlockWords = 64;
  static_assert(kCardSize == Words(kBlockWords));

  static unsigned bit_of(const void* word) {
    return reinterpret_cast<uintptr_t>(word) / kWordBytes % kBlockWords;
  }

  Word* find(Word* from, Word* limit, uint64_t inversion) const {
    const Block* block = blocks_.entry_for(from);
    uint64_t bits = (block->bits ^ inversion) >> bit_of(from);
    while (bits == 0) {
      from = blocks_.card_start(++block);
      if (from >= limit) {
        return limit;
      }
      bits = block->bits ^ inversion;
    }
    return std::min(from + std::countr_zero(bits), limit);
  }

  SideTable<Block> blocks_;
};

}  // namespace edenvm::heap
