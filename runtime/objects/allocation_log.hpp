// A call to an observer costs more than the allocation that it tells of. So an observer may lend a thread one
// of these, and the fast tier's ops then only note their objects in it.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// It holds no addresses: each object in the TLAB lies directly after the one before.
struct AllocationLog {
  struct Entry {
    int32_t site_number;
    uint32_t words;
    VmTask vm_task;
    bool is_in_frame;
  };

  // A site with a negative number is never logged.
  [[gnu::always_inline]] bool try_add(const Entry& entry) {
    const size_t used = count.load(std::memory_order_relaxed);
    if (used == entries.size() || entry.site_number < 0) {
      return false;
    }
    entries[used] = entry;
    count.store(used + 1, std::memory_order_release);
    return true;
  }

  std::atomic<size_t> count = 0;  // Any thread may read that many entries.
  std::array<Entry, 1024> entries{};
};

}  // namespace edenvm::runtime
