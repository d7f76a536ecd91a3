// Time, and the one way in which a thread waits for another. Normally these are the operating system's. A
// repeatable run puts repeatable/repeatable_scheduler.hpp in their place, and no other code needs to know.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>

#include "runtime/threads/event.hpp"

namespace edenvm::runtime {

class Thread;

class Scheduler {
 public:
  // What deadlines are measured against.
  virtual Clock::time_point now() = 0;
  // Since the VM's library was loaded.
  virtual Clock::duration uptime() = 0;
  // What Java code reads. No two readings are equal in a repeatable run, where each takes a little time.
  virtual std::chrono::nanoseconds read_steady_clock() = 0;
  virtual std::chrono::nanoseconds read_wall_clock() = 0;  // Since 1970.
  // How long the program is to believe that some work of the VM's took.
  virtual Clock::duration as_seen_by_program(Clock::duration real_time) = 0;

  // The current thread must be safe. May return early, as any wait on a condition variable may.
  virtual void wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock,
                       Deadline deadline) = 0;
  virtual void wake_one(std::condition_variable& condition) = 0;
  virtual void wake_all(std::condition_variable& condition) = 0;
  // Lets another thread go on. For the current thread, which is running. May collect.
  virtual void yield(Thread& thread) = 0;

  // The rest matters only to a scheduler under which threads take turns.

  // What made the order of turns depend on the world outside, or "".
  virtual std::string why_not_repeatable() { return ""; }
  // From here on the clock and the order of turns do not depend on how much work booting took.
  virtual void end_boot() {}
  // The life of a thread. A new one may be given the turn before its OS thread exists.
  virtual void add(Thread& /*thread*/) {}
  virtual void remove(Thread& /*thread*/) {}
  // The turn will pass straight from `thread`, when it ends, to the next that its OS thread attaches.
  virtual void bequeath_turn(Thread& /*thread*/) {}
  // The current thread, which is running, has used up Thread::slice_left. Throws what Thread.stop sent.
  virtual void end_slice(Thread& /*thread*/) {}
  // The current thread, which is safe, has seen the request Thread::kAwaitTurn.
  virtual void await_turn(Thread& /*thread*/) {}
  // The current thread, which is safe, is about to wait for something that may never come from outside, such
  // as a signal. Unlike I/O, that does not tie the clock to real time. If it does come, the run is no longer
  // repeatable, and `event` is the reason given: "a signal arrived".
  virtual void step_aside(Thread& /*thread*/, const char* /*event*/) {}
  // For a thread that is asked to stop. If the whole run has been frozen from outside, this waits for the
  // thaw with `lock` released, and returns true.
  virtual bool wait_if_frozen(std::unique_lock<std::mutex>& /*lock*/) { return false; }

 protected:
  ~Scheduler() = default;

  // Before the first thread is added.
  void make_current() { current_ = this; }

 private:
  friend Scheduler& scheduler() { return *current_; }

  [[gnu::visibility("hidden")]] static Scheduler* current_;
};

Scheduler& scheduler();

}  // namespace edenvm::runtime
