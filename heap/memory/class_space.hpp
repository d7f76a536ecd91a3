// Where class descriptors live. The space is aligned to 4 GB, so the low half of a descriptor's address
// identifies it; no descriptor has offset zero, so zeroed memory is never taken for an object.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

#include "heap/memory/mapping.hpp"

namespace edenvm::heap {

class ClassSpace {
 public:
  static constexpr size_t kAlignment = alignof(std::max_align_t);

  // `alignment` is a multiple of that least one.
  explicit ClassSpace(size_t alignment = kAlignment);

  uintptr_t base() const { return mapping_.address(); }

  // Zeroed; null when the space is full. Thread-safe.
  void* allocate(size_t bytes);
  void release(void* memory, size_t bytes);

  // Element n is nonzero if an allocation starts at offset n * kAlignment.
  std::vector<uint8_t> allocation_starts() const;

 private:
  Mapping mapping_;
  mutable std::mutex mutex_;
  size_t alignment_;
  size_t used_;
  std::vector<uint32_t> offsets_;
  std::multimap<size_t, void*> released_;  // By size. Nearly all descriptors have the same.
};

}  // namespace edenvm::heap
