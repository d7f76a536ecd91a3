// A bump space that young collections do not collect but scan by cards: the old generation and the boot
// space. It can grow within its reserved range.
#pragma once

#include "heap/memory/reservation.hpp"
#include "heap/object/object_model.hpp"
#include "heap/space/block_start_table.hpp"
#include "heap/space/bump_space.hpp"

namespace edenvm::heap {

class TenuredSpace : public BumpSpace {
 public:
  // HotSpot's MinHeapDeltaBytes: smaller changes of capacity are not worth making.
  static constexpr Words kLeastChange = Words::holding(192 * kKiB);

  TenuredSpace(WordRange reserved, Words capacity, BlockStartTable& block_starts);

  Words max_capacity() const { return max_capacity_; }

  // The rest is for a collector, while the world is stopped.

  // By at least `size` where the reserved range allows it, otherwise as far as it does.
  void expand(Words size);
  // By at most `size`, giving the memory back.
  void shrink(Words size);

  // Threads allocate here without touching the block-start table. This brings it up to date.
  void index_new_objects(const ObjectModel& model);
  // For a collector that has itself recorded every object below `top`.
  void set_indexed_top(Word* top);

  // Null if the space can grow no further. The block-start table must be up to date, and stays so.
  Word* allocate_expanding(Words size) {
    if (size > free()) [[unlikely]] {
      expand(size);
    }
    Word* memory = bump(size);
    if (memory != nullptr) {
      block_starts_.record(memory, size);
      indexed_top_ = memory + size;
    }
    return memory;
  }

 private:
  Words max_capacity_;
  BlockStartTable& block_starts_;
  Word* indexed_top_;
};

}  // namespace edenvm::heap
