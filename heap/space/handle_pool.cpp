#include "heap/space/handle_pool.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>

namespace edenvm::heap {
namespace {

constexpr size_t kBatchSize = 256;
// The pool has an entry for every object that the heap could hold, and a batch for each of this many threads.
constexpr size_t kMaxThreads = 1 << 16;

}  // namespace

HandlePool::HandlePool(const Reservation& heap)
    : young_(heap.young()),
      capacity_(heap.whole().size().count() / kMinObjectSize.count() + kMaxThreads * kBatchSize),
      entries_(Mapping::anywhere("the handle pool", capacity_ * sizeof(Handle))),
      numbers_(Mapping::anywhere("the handle pool", capacity_ * sizeof(uint32_t))) {}

HandleBatch HandlePool::take_batch() {
  const std::lock_guard lock(mutex_);
  if (!leftovers_.empty()) {
    const HandleBatch rest = leftovers_.back();
    leftovers_.pop_back();
    return rest;
  }
  // The pool grows only when the free entries run out.
  for (; free().size() < kBatchSize && size() < capacity_; ++end_) {
    *end_ = size();
  }
  if (free().empty()) {
    fmt::print(stderr, "The handle pool is exhausted: -XX:+UseHandles serves at most {} threads.\n",
               kMaxThreads);
    std::abort();
  }
  const uint32_t* const start = free_;
  free_ += std::min(kBatchSize, free().size());
  return {start, free_};
}

void HandlePool::give_back(HandleBatch rest) {
  if (!rest.is_empty()) {
    const std::lock_guard lock(mutex_);
    leftovers_.push_back(rest);
  }
}

void HandlePool::set_tenured_aside() {
  recent_ = std::partition(recent_, free_,
                           [this](uint32_t number) { return !young_.contains(entries()[number].object); });
}

size_t HandlePool::count_in_use() const {
  return std::count_if(entries(), entries() + size(),
                       [](const Handle& entry) { return entry.object != nullptr; });
}

}  // namespace edenvm::heap
