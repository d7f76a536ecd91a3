// All attached threads, and the safepoints that stop them. A Thread* stays valid until the next safepoint,
// even if its thread ends, so a running thread may use one without a lock.
#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/threads/pin_gate.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

class ThreadList {
 public:
  // Makes `thread` known, still safe. May wait for a safepoint to end.
  Thread& add(std::unique_ptr<Thread> thread);
  // On the OS thread that is to be `thread`, which becomes current and running.
  void enter(Thread& thread);
  // Ends the current thread, which is running.
  void leave(Thread& thread);
  // Takes a thread off the list; by itself, for one that never entered.
  void discard(Thread& thread);

  // Runs `operation` on the current thread once every other one is safe. `name` is for the log, and is
  // HotSpot's where that has such an operation.
  void stop_the_world(std::string_view name, const std::function<void()>& operation);
  // The same, once no object is pinned. Other operations go on while it waits for that.
  void stop_the_world_to_move(std::string_view name, const std::function<void()>& operation);
  // Inside such an operation.
  const std::vector<std::unique_ptr<Thread>>& all() const { return threads_; }

  // Blocks until no thread but daemons and the current one is left.
  void wait_for_non_daemons(Thread& thread);

  // Withdraws a request that `thread` may be blocked on.
  void withdraw(Thread& thread, Thread::Request request);
  // Blocks the current, safe thread while it is asked to stop or to stay suspended.
  void wait_while_requested(Thread& thread);

  PinGate& pins() { return pins_; }

 private:
  struct WorldLock {
    std::unique_lock<PinGate> pins;
    std::unique_lock<std::mutex> world;
  };

  WorldLock lock_world(bool also_pins = false);
  void run_stopped(std::string_view name, const std::function<void()>& operation);
  void wait_until_all_are_safe(const Thread* self);

  PinGate pins_;
  std::mutex world_mutex_;  // Guards the lists and is held through a safepoint.
  std::condition_variable thread_left_;
  std::vector<std::unique_ptr<Thread>> threads_;
  std::vector<std::unique_ptr<Thread>> ended_;
  Clock::time_point last_safepoint_ = Clock::now();  // When it ended.

  std::mutex request_mutex_;
  std::condition_variable request_withdrawn_;
};

}  // namespace edenvm::runtime
