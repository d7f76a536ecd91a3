// A range that is filled from the bottom up. Everything below top is objects, apart from live TLABs.
#pragma once

#include <atomic>

#include "heap/units.hpp"

namespace edenvm::heap {

class BumpSpace {
 public:
  // Moves the top to `desired` if it is still at `expected`, in one atomic step. Otherwise it leaves the top
  // that it found in `expected`. The order is relaxed, since the swap hands over no data.
  bool compare_and_swap_top(Word*& expected, Word* desired) {
    return top_.compare_exchange_strong(expected, desired, std::memory_order_relaxed);
  }

  // For collectors. Takes `size` words while other threads do the same. Returns null when they no longer fit.
  Word* claim(Words size) {
    for (Word* memory = top(); memory + size <= end_;) {
      if (compare_and_swap_top(memory, memory + size)) {
        return memory;
      }
    }
    return nullptr;
  }

  Word* bottom() const { return bottom_; }
  Word* top() const { return top_.load(std::memory_order_relaxed); }
  Word* end() const { return end_; }

  Words capacity() const { return Words::between(bottom_, end_); }
  Words used() const { return Words::between(bottom_, top()); }
  Words free() const { return Words::between(top(), end_); }
  bool is_empty() const { return top() == bottom_; }

  // The rest is for a collector, while the world is stopped.

  Word* bump(Words size) {
    Word* memory = top();
    if (memory + size > end_) {
      return nullptr;
    }
    set_top(memory + size);
    return memory;
  }

  void set_top(Word* top) { top_.store(top, std::memory_order_relaxed); }
  void set_capacity(Words capacity) { end_ = bottom_ + capacity; }

  // Leaves the space empty.
  void place(Word* bottom, Words capacity) {
    bottom_ = bottom;
    set_top(bottom);
    set_capacity(capacity);
  }

 private:
  std::atomic<Word*> top_ = nullptr;
  Word* end_ = nullptr;
  Word* bottom_ = nullptr;
};

}  // namespace edenvm::heap
