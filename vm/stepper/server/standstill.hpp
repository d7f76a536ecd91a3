// The meeting of the program's threads with the one that serves requests. A thread that stops takes the
// all-stop lock, announces itself, and waits inside its hook until it is told to go on. So requests are
// served only while no thread runs.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>

#include "vm/stepper/server/all_stop_lock.hpp"
#include "vm/stepper/server/halt.hpp"

namespace edenvm::vm::stepper {

class Standstill {
 public:
  explicit Standstill(std::function<void(const Halt&)> on_halt) : on_halt_(std::move(on_halt)) {}

  AllStopLock& lock() { return lock_; }

  // For the program's threads.

  // Takes the lock if `condition` holds both before and after. Another thread may stop while this one waits
  // for the lock, and a new plan may leave it no reason to. May collect.
  bool stop_others_if(Thread& thread, const std::function<bool()>& condition);
  // The halt's thread has the lock. Returns after go_on.
  void hold(const Halt& halt);

  // For the thread that serves requests.

  // Returns once the program stands still. If no thread stops itself soon, they are all stopped from here.
  void insist_on_halt();
  void await_halt();
  bool is_halted();
  // These two only while it does.
  const Halt& halt() const { return halt_; }
  void go_on();

 private:
  void announce(const Halt& halt);

  std::function<void(const Halt&)> on_halt_;
  AllStopLock lock_;
  std::mutex mutex_;
  std::condition_variable changed_;
  bool is_halted_ = false;
  Halt halt_;
};

}  // namespace edenvm::vm::stepper
