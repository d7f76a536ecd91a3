// The sites of a stack, outermost first. It changes at nearly every allocation, so unlike a vector it checks
// for room once for a whole change.
#pragma once

#include <span>
#include <vector>

#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

class SiteStack {
 public:
  size_t size() const { return size_; }
  std::span<const SiteId> sites() const { return {storage_.data(), size_}; }

  void cut_to(size_t size) { size_ = size; }

  // Adds `count` sites, for the caller to write. It may also write `spare` more, which do not count.
  SiteId* extend(size_t count, size_t spare = 0) {
    if (size_ + count + spare > storage_.size()) [[unlikely]] {
      grow(size_ + count + spare);
    }
    size_ += count;
    return storage_.data() + size_ - count;
  }

 private:
  [[gnu::noinline]] void grow(size_t needed) { storage_.resize(2 * needed); }

  std::vector<SiteId> storage_;
  size_t size_ = 0;
};

}  // namespace edenvm::vm::trace
