#include "heap/memory/address_space.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cstdint>

#include "heap/units.hpp"

namespace edenvm::heap {
namespace {

// What a VM maps whatever its heap: the JDK's image, the boot space, the objects of frames, malloc's arena,
// the libraries and the first threads.
constexpr size_t kFixedBytes = 512 * kMiB;
constexpr size_t kFixedBytesOfHandles = 384 * kMiB;
constexpr size_t kSmallestHeap = 8 * kMiB;

size_t soft_limit(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : SIZE_MAX;
}

size_t beyond(size_t bytes, size_t taken) {
  return bytes > taken ? bytes - taken : 0;
}

}  // namespace

size_t address_space_limit() {
  return std::min(soft_limit(RLIMIT_AS), soft_limit(RLIMIT_DATA));
}

// HotSpot's heap takes half. Under a limit of less than 2 GB that would leave too little for threads, and so
// it would with a pool of handles, which is larger than its heap.
size_t heap_share_of(size_t address_space, bool uses_handles) {
  const size_t spare = beyond(address_space, kFixedBytes);
  const size_t share = uses_handles ? beyond(spare, kFixedBytesOfHandles) / 3 : spare / 3 * 2;
  return std::max(std::min(share, address_space / 2), kSmallestHeap);
}

size_t class_space_share_of(size_t address_space) {
  return std::clamp(align_down(address_space / 16, kMiB), kMiB, kGiB);
}

}  // namespace edenvm::heap
