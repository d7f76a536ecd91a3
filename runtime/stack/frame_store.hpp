// Where a thread keeps the objects that are allocated in its frames. A frame cannot grow while it runs, and
// its operand stack is the start of its callee's frame, so the objects lie in a second stack beside the
// first:
//
//   Java stack    | main | run | helper | length |
//                      |            |
//   frame store   | main's block | helper's block |
//
// A frame takes a block at its first allocation and never gives it back, so returning costs nothing. The
// block is free again as soon as a frame at or below its owner's address allocates.
//
// Only the thread's own roots point at these objects: no field ever does.
#pragma once

#include <cstddef>

#include "heap/units.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

class FrameStore {
 public:
  static constexpr heap::Words kFrameCapacity{127};

  // Until `attach`, and if that finds all stores taken, there is no room.
  FrameStore() = default;
  FrameStore(const FrameStore&) = delete;
  void attach();
  void detach();

  // Of the innermost frame. Null when too many frames hold blocks.
  [[gnu::always_inline]] heap::Word* room_of(const Frame* frame) {
    Block* block = top_;
    while (block->owner > frame) {
      --block;
    }
    if (block->owner != frame) {
      if (block == last_) [[unlikely]] {
        return nullptr;
      }
      (++block)->owner = frame;
    }
    top_ = block;
    return block->words;
  }

  // Whether `address` lies in the store of any thread.
  static bool holds(const void* address);

 private:
  struct Block {
    const Frame* owner;
    heap::Word words[kFrameCapacity.count()];
  };

  // The first block of a store has no owner, which ends the search.
  static constexpr size_t kBlocks = 128;
  static Block no_room_;

  Block* top_ = &no_room_;
  Block* last_ = &no_room_;
};

}  // namespace edenvm::runtime
