#include "heap/collector/workers/plab.hpp"

#include <utility>

namespace edenvm::heap {

Plab::Plab(SharedParts& parts, BumpSpace& space, Words size, Claim claim)
    : parts_(parts),
      space_(space),
      size_(parts.fillers.aligned(size)),
      claim_(std::move(claim)),
      is_tenured_(!parts.memory.young().contains(space.bottom())) {}

// An object of over half a buffer bypasses it. So does any object once the space has no whole buffer left.
Word* Plab::allocate_after_miss(Words size) {
  Word* const buffer = size <= size_ / 2 ? claim_(size_) : nullptr;
  if (buffer == nullptr) {
    return claim_(size);
  }
  statistics_.allocated += size_;
  statistics_.wasted += Words::between(top_, end_);
  retire();
  top_ = buffer;
  end_ = buffer + size_;
  parts_.listeners.tell(&Listener::plab_taken, buffer, size_);
  return bump(size);
}

void Plab::undo(Word* memory, Words size) {
  if (memory + size == top_) {
    top_ = memory;
  } else {
    parts_.fillers.fill(memory, size);
    statistics_.undo_waste += size;
  }
}

void Plab::retire() {
  if (top_ != end_) {
    parts_.fillers.fill(top_, Words::between(top_, end_));
    record(top_, Words::between(top_, end_));
  }
}

void Plab::finish(PlabStatistics& totals) {
  totals.allocated += statistics_.allocated;
  totals.wasted += statistics_.wasted;
  totals.unused += Words::between(top_, end_);
  totals.undo_waste += statistics_.undo_waste;
  if (end_ == space_.top()) {
    space_.set_top(top_);
  } else {
    retire();
  }
  top_ = end_ = nullptr;
}

}  // namespace edenvm::heap
