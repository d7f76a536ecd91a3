// How the old generation grows and shrinks after a full collection: until the share that is free lies between
// MinHeapFreeRatio and MaxHeapFreeRatio.
#pragma once

#include <cstddef>

#include "heap/options.hpp"
#include "heap/space/tenured_space.hpp"

namespace edenvm::heap {

class OldSizing {
 public:
  OldSizing(const HeapOptions& options, Words initial_capacity)
      : options_(options), initial_capacity_(initial_capacity) {}

  // `used` leaves out free chunks. `capacity_before` is that before the collection, and before any scavenge
  // that led to it.
  void resize(TenuredSpace& old, Words used, Words capacity_before);

 private:
  Words capacity_leaving_free(size_t percent, Words used) const;

  const HeapOptions& options_;
  Words initial_capacity_;
  size_t shrink_percent_ = 0;
};

}  // namespace edenvm::heap
