// The entries of -XX:+UseHandles, which lie outside the heap and never move. One list holds the number of
// each entry that has ever been handed out, in three parts:
//
//   | tenured: old and boot objects | recent: young objects, and threads' batches | free |
//
// Threads take batches from the start of the last part, as they take TLABs from eden. A young collection
// sorts out the middle part alone, so its cost does not grow with the old generation.
#pragma once

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "heap/memory/mapping.hpp"
#include "heap/memory/reservation.hpp"
#include "heap/object/handle.hpp"

namespace edenvm::heap {

class HandlePool {
 public:
  // With room to spare, 32-bit numbers are enough for a heap of this size that is full of the smallest
  // objects.
  static constexpr size_t kMaxHeapBytes = 60 * kGiB;

  explicit HandlePool(const Reservation& heap);

  Handle* entries() const { return entries_.as<Handle>(); }

  // These two are thread-safe.

  // Never empty.
  HandleBatch take_batch();
  // For a thread that ends.
  void give_back(HandleBatch rest);

  // The rest runs while the world is stopped. In a collection no thread has a batch.

  // Frees the entries of the objects for which `is_dead` holds, and those that batches left unused.
  template <class IsDead>
  void sweep_recent(IsDead is_dead) {
    leftovers_.clear();
    free_ = std::partition(recent_, free_, [&](uint32_t number) {
      Handle& entry = entries()[number];
      if (entry.object != nullptr && is_dead(entry.object)) {
        entry = {};
      }
      return entry.object != nullptr;
    });
  }

  template <class IsDead>
  void sweep_all(IsDead is_dead) {
    recent_ = first();
    sweep_recent(is_dead);
  }

  // After a sweep, and once the entries hold the new addresses.
  void set_tenured_aside();

  std::span<const uint32_t> tenured() const { return {first(), recent_}; }
  std::span<const uint32_t> recent() const { return {recent_, free_}; }
  std::span<const uint32_t> free() const { return {free_, end_}; }
  // Every number is below this.
  size_t size() const { return end_ - first(); }
  size_t count_in_use() const;

 private:
  uint32_t* first() const { return numbers_.as<uint32_t>(); }

  const WordRange young_;
  const size_t capacity_;
  const Mapping entries_;
  const Mapping numbers_;

  std::mutex mutex_;
  uint32_t* recent_ = first();
  uint32_t* free_ = first();
  uint32_t* end_ = first();
  std::vector<HandleBatch> leftovers_;
};

}  // namespace edenvm::heap
