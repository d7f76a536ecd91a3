// Eden and the two survivor spaces, side by side at the start of the young generation's range.
#pragma once

#include <array>
#include <utility>

#include "heap/memory/reservation.hpp"
#include "heap/space/bump_space.hpp"

namespace edenvm::heap {

class YoungGeneration {
 public:
  YoungGeneration(WordRange reserved, const HeapOptions& options);

  BumpSpace& eden() { return eden_; }
  BumpSpace& from() { return *from_; }
  BumpSpace& to() { return *to_; }
  const BumpSpace& eden() const { return eden_; }
  const BumpSpace& from() const { return *from_; }
  const BumpSpace& to() const { return *to_; }

  // These leave out to-space, which cannot be allocated in.
  Words used() const { return eden_.used() + from_->used(); }
  Words capacity() const { return eden_.capacity() + from_->capacity(); }
  Words max_capacity() const { return reserved_.size() - survivor_size(reserved_.size()); }

  void swap_survivors() { std::swap(from_, to_); }

  // To a size within the reserved range. The boundaries can move only while both survivors are empty, and
  // inwards only while eden is too; otherwise nothing changes.
  void try_resize(Words size);

 private:
  Words survivor_size(Words size) const;
  void divide(Words size);

  WordRange reserved_;
  size_t alignment_;
  size_t survivors_in_whole_;  // The generation's size over one survivor's.
  Words size_;
  BumpSpace eden_;
  std::array<BumpSpace, 2> survivors_;
  BumpSpace* from_ = &survivors_[0];
  BumpSpace* to_ = &survivors_[1];
};

}  // namespace edenvm::heap
