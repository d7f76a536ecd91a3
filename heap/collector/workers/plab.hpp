// Promotion-local allocation buffers. They are to the workers of a scavenge what TLABs are to Java threads: a
// worker takes memory from a shared space in bulk, and copies objects into it without synchronisation.
#pragma once

#include <functional>

#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

// Where one worker puts its copies, for the length of one scavenge.
class CopyBuffer {
 public:
  virtual ~CopyBuffer() = default;

  // Null if the space is full.
  virtual Word* allocate(Words size) = 0;
  // Takes back the last allocation, after another worker won the race to copy the object.
  virtual void undo(Word* memory, Words size) = 0;
  // Leaves the space fit to be walked, and adds this buffer's figures to `totals`. No worker is running.
  virtual void finish(PlabStatistics& totals) = 0;
};

// A buffer in a bump space.
class Plab final : public CopyBuffer {
 public:
  // Takes memory from the space while other workers do the same. Null if it is full.
  using Claim = std::function<Word*(Words size)>;

  Plab(SharedParts& parts, BumpSpace& space, Words size, Claim claim);

  Word* allocate(Words size) override {
    // The last words are kept for a filler's header.
    if (size + kMinObjectSize > Words::between(top_, end_)) [[unlikely]] {
      return allocate_after_miss(size);
    }
    return bump(size);
  }

  void undo(Word* memory, Words size) override;
  void finish(PlabStatistics& totals) override;

 private:
  Word* bump(Words size) {
    Word* const memory = top_;
    top_ = top_ + size;
    record(memory, size);
    return memory;
  }

  void record(Word* memory, Words size) {
    if (is_tenured_) {
      parts_.block_starts.record(memory, size);
    }
  }

  Word* allocate_after_miss(Words size);
  void retire();

  SharedParts& parts_;
  BumpSpace& space_;
  Words size_;
  Claim claim_;
  bool is_tenured_;
  Word* top_ = nullptr;
  Word* end_ = nullptr;
  PlabStatistics statistics_;
};

}  // namespace edenvm::heap
