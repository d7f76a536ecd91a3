// How to hear of the fast tier's TLAB hits and frame objects, which no runtime::AllocationListener sees. Code
// that is translated while there is a listener has allocation ops that tell it; all other code pays nothing.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>

#include "heap/units.hpp"
#include "interpreter/stack_reader.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

// A call costs more than the allocation that it tells of. So a listener may lend this to one thread, whose
// ops then only note their hits here. Each object in the TLAB lies directly after the one before.
struct HitLog {
  struct Entry {
    int32_t ticket;
    uint32_t words;
    runtime::VmTask vm_task;
    bool is_in_frame;
  };

  [[gnu::always_inline]] bool try_add(const Thread& thread, int32_t ticket, heap::Words size,
                                      bool is_in_frame) {
    const size_t used = count.load(std::memory_order_relaxed);
    if (borrower.load(std::memory_order_relaxed) != &thread || used == entries.size() || ticket < 0) {
      return false;
    }
    entries[used] = {ticket, static_cast<uint32_t>(size.count()), thread.vm_task, is_in_frame};
    count.store(used + 1, std::memory_order_release);
    return true;
  }

  std::atomic<const Thread*> borrower = nullptr;
  std::atomic<size_t> count = 0;  // Any thread may read that many entries.
  std::array<Entry, 1024> entries{};
};

// Neither function may collect, throw or run Java code.
class HitListener {
 public:
  // Set before the first translation, or never.
  [[gnu::visibility("hidden")]] static inline HitListener* installed = nullptr;

  // When an op is translated. `calls` are its own location and those of the calls that were inlined on the
  // way there, innermost first. Returns the ticket by which the op will be known; a negative one is never
  // logged.
  virtual int32_t expect(Klass& klass, std::span<const Location> calls) = 0;
  // A hit that the log did not take. `frame` is waiting, so a StackReader can start from it.
  virtual void hit(Thread& thread, const Frame& frame, int32_t ticket, Object* object, heap::Words size) = 0;

  HitLog log;

 protected:
  ~HitListener() = default;
};

}  // namespace edenvm::interpreter
