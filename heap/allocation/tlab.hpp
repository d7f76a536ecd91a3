// A thread-local allocation buffer: a piece of eden in which one thread allocates without synchronisation.
//
//   start                    top                      end
//     | objects ............. | free ................. | reserve |
//
// The reserve guarantees room for a filler object, so that eden can be walked once the buffer is retired.
#pragma once

#include <cstddef>

#include "heap/allocation/elastic_size.hpp"
#include "heap/object/handle.hpp"
#include "heap/object/object.hpp"
#include "heap/options.hpp"
#include "heap/placement.hpp"
#include "heap/units.hpp"
#include "heap/weighted_average.hpp"

namespace edenvm::heap {

class Fillers;

enum class MissAction {
  kKeep,    // Too much is free to throw away: the object goes outside, and the waste limit rises.
  kRefill,  // Retire the buffer and take a new one.
  kRetire,  // Retire the buffer; eden has no room for a new one, so the object goes outside.
};

// The refill-waste rule's answer to one miss, with the numbers that led to it.
struct MissDecision {
  MissAction action;
  Words needed;
  Words free;
  Words waste_limit;
  Words new_size;  // Of the new buffer, for kRefill.
};

// Since the last collection.
struct TlabStatistics {
  size_t refills = 0;
  size_t slow_allocations = 0;  // Misses at which the buffer was kept.
  Words obtained;               // The sizes of all the buffers.
  Words refill_waste;           // Left in buffers retired at a miss.
  Words collection_waste;       // Left in the buffer retired by the collection.
};

class Tlab {
 public:
  static constexpr Words kReserve = kMinObjectSize;

  Tlab() = default;
  Tlab(const Tlab&) = delete;
  Tlab& operator=(const Tlab&) = delete;

  // The hit.

  bool fits(Words size) const { return size.bytes() <= static_cast<size_t>(end_ - top_) * kWordBytes; }

  Word* bump(Words size) {
    Word* memory = top_;
    top_ = memory + size;
    return memory;
  }

  // Whether -XX:+ZeroTLAB has already cleared this memory.
  bool has_zeroed(const Word* memory) const { return zeroes_buffers_ && start_ <= memory && memory < top_; }

  // The miss.

  MissDecision decide(Words size, Words eden_free) const;
  void keep();
  // Returns the waste.
  Words retire_for_refill();
  // The object that missed takes the start of the new buffer.
  void refill(Word* buffer, Words buffer_size, Words object_size);
  void count_outside(Words size) { allocated_ += size; }
  void set_slow_path_reason(const Reason& reason) { slow_path_reason_ = reason; }

  // -XX:+UseHandles: each object takes one of these too.
  HandleBatch& handles() { return handles_; }

  // -XX:CollectEvery must see every allocation without slowing the hit. It seals the buffer: end_ is held at
  // top_, so nothing fits and the bump is made on the miss path instead.

  bool is_sealed() const { return sealed_; }
  Word* bump_past_seal(Words size);

  // Facts. The three pointers are null while the thread has no buffer.

  Word* start() const { return start_; }
  Word* top() const { return top_; }
  Word* end() const { return unsealed_end_; }
  Words free() const { return Words::between(top_, unsealed_end_); }
  Words desired_size() const { return desired_size_; }
  Words waste_limit() const { return waste_limit_; }
  const TlabStatistics& statistics() const { return statistics_; }
  // The average share of eden that this thread fills between two collections.
  float eden_share() const { return eden_share_.value(); }
  // All that the thread has ever allocated, inside buffers and outside.
  size_t allocated_bytes() const { return (allocated_ + Words::between(start_, top_)).bytes(); }
  // The system's id for the thread that owns it.
  int owner_id() const { return owner_id_; }
  // Why the thread's latest slow path ended as it did.
  const Reason& slow_path_reason() const { return slow_path_reason_; }

 private:
  friend class TlabSet;

  Words retire();
  void set_desired_size(Words size);
  void reset_waste_limit();

  // All that a hit reads comes first.
  Word* top_ = nullptr;
  Word* end_ = nullptr;
  bool zeroes_buffers_ = false;

  bool sealed_ = false;
  Word* start_ = nullptr;
  Word* unsealed_end_ = nullptr;
  Words desired_size_;
  Words waste_limit_;
  Words allocated_;  // Leaves out the current buffer.
  Words allocated_at_last_collection_;
  WeightedAverage eden_share_;
  TlabStatistics statistics_;
  const TlabOptions* options_ = nullptr;
  const Fillers* fillers_ = nullptr;
  int owner_id_ = 0;
  bool has_had_buffer_ = false;
  bool is_elastic_ = false;
  ElasticSize elastic_size_;
  HandleBatch handles_;
  Reason slow_path_reason_;
};

}  // namespace edenvm::heap
