// A call to an observer costs more than the allocation that it tells of, and reading a whole stack costs far
// more. So an observer may lend a thread one of these, in which the thread notes its objects, without a lock.
//
// Before an object come the calls that led to it, innermost first, but only as far down as the first frame
// that has been logged before. A frame's callers cannot change while it lives, so each is logged once.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

struct AllocationLog {
  // A frame's distance from the bottom of its stack. Zero lies below every method's frame.
  enum class Height : uint32_t { kAboveAll = ~0U };

  enum class Kind : uint8_t {
    kCall,          // The method of `frame` has called that of `callee`.
    kInlineObject,  // A numbered site of the fast tier has made an object in `frame`.
    kOtherObject,   // The runtime has made one. The call before it, whose callee is kAboveAll, says where.
  };

  struct Entry {
    Kind kind;
    VmTask vm_task = VmTask::kNone;
    bool is_in_frame = false;
    Height frame = {};
    uint32_t number = 0;  // The call's bci, the site's number, or the heap::Creator.
    union {
      Height callee;
      uint32_t words = 0;
    };
    union {
      const void* resume;  // The calling frame's. Null if `number` tells where it is.
      Object* object = nullptr;
    };
    union {
      Method* caller;  // Null below the outermost frame.
      const Klass* klass = nullptr;
    };
  };

  static Height height_of(const Thread& thread, const Frame& frame) {
    return static_cast<Height>(reinterpret_cast<const Slot*>(&frame) - thread.stack_base());
  }

  // An observer asks for a site's callers by giving it an odd number.
  static bool needs_callers(uint32_t site_number) { return site_number % 2 != 0; }

  [[gnu::always_inline]] bool try_add(const Entry& entry) {
    const size_t used = count.load(std::memory_order_relaxed);
    if (used == entries.size()) {
      return false;
    }
    entries[used] = entry;
    count.store(used + 1, std::memory_order_release);
    return true;
  }

  std::atomic<size_t> count = 0;  // Any thread may read that many entries.
  bool is_lent_for_one_object = false;
  std::array<Entry, 512> entries{};
};

// These ask the observers for a log if the thread has none or it is full, and do nothing if they give none.

// For an op of the fast tier, whose frame this is.
void log_inline_object(Thread& thread, Frame& frame, const AllocationLog::Entry& object);
// From outside the fast tier: the calls that lead to the instruction which the thread is at.
void log_present_calls(Thread& thread);
void log_other_object(Thread& thread, const AllocationLog::Entry& object);

}  // namespace edenvm::runtime
