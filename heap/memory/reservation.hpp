// The one address range of a heap:
//
//   | boot space | old generation, at its largest | young generation, at its largest | frame objects |
//
// The young generation is the last that a collector sees, so a single comparison tells a young reference from
// all others and from null. The objects of frames are here only so that a store into one has a card to mark.
#pragma once

#include <cstdint>

#include "heap/memory/mapping.hpp"
#include "heap/options.hpp"

namespace edenvm::heap {

struct WordRange {
  Word* start;
  Word* end;

  Words size() const { return Words::between(start, end); }
  bool contains(const void* address) const { return start <= address && address < end; }
};

class Reservation {
 public:
  static constexpr size_t kBootBytes = 32 * kMiB;
  static constexpr size_t kFrameObjectBytes = 128 * kMiB;
  // How far 32 bits that count words can reach.
  static constexpr size_t kCompressedReach = (size_t{1} << 32) * kWordBytes;
  static constexpr size_t kAlignment = 2 * kMiB;
  static constexpr size_t kMaxCompressedHeapBytes = kCompressedReach - kBootBytes - kAlignment;

  explicit Reservation(const HeapOptions& options);

  WordRange whole() const { return {mapping_.as<Word>(), young_.end}; }
  WordRange boot() const { return {mapping_.as<Word>(), old_.start}; }
  WordRange old() const { return old_; }
  WordRange young() const { return young_; }
  WordRange frame_objects() const { return {young_.end, young_.end + Words::holding(kFrameObjectBytes)}; }

  // What compressed references count from. It lies below the heap, so that no object is encoded as null.
  uintptr_t reference_base() const;

 private:
  Mapping mapping_;
  WordRange old_;
  WordRange young_;
};

}  // namespace edenvm::heap
