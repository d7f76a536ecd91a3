#include "heap/memory/class_space.hpp"

#include <cstring>

#include "heap/memory/address_space.hpp"

namespace edenvm::heap {
namespace {

// Aligning a mapping that may lie anywhere takes 4 GB of padding, which `ulimit -v` may not allow.
Mapping reserve() {
  constexpr size_t kBaseAlignment = 4 * kGiB;
  constexpr uintptr_t kAboveLowHeaps = 36 * kGiB;
  const size_t bytes = class_space_share_of(address_space_limit());
  for (uintptr_t at = kAboveLowHeaps; at < 2 * kAboveLowHeaps; at += kBaseAlignment) {
    if (std::optional<Mapping> mapping = Mapping::at(at, bytes)) {
      return std::move(*mapping);
    }
  }
  return Mapping::anywhere("the class space", bytes, kBaseAlignment);
}

}  // namespace

ClassSpace::ClassSpace(size_t alignment) : mapping_(reserve()), alignment_(alignment), used_(alignment) {}

void* ClassSpace::allocate(size_t bytes) {
  const std::lock_guard lock(mutex_);
  if (const auto reused = released_.extract(bytes)) {
    return reused.mapped();
  }
  if (bytes > mapping_.bytes() - used_) {
    return nullptr;
  }
  const size_t offset = used_;
  used_ += align_up(bytes, alignment_);
  offsets_.push_back(offset);
  return mapping_.as<std::byte>() + offset;
}

void ClassSpace::release(void* memory, size_t bytes) {
  std::memset(memory, 0, bytes);
  const std::lock_guard lock(mutex_);
  released_.emplace(bytes, memory);
}

std::vector<uint8_t> ClassSpace::allocation_starts() const {
  const std::lock_guard lock(mutex_);
  std::vector<uint8_t> starts(used_ / kAlignment + 1);
  for (const uint32_t offset : offsets_) {
    starts[offset / kAlignment] = 1;
  }
  return starts;
}

}  // namespace edenvm::heap
