#include "vm/stepper/server/standstill.hpp"

#include "interpreter/invalidation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::vm::stepper {

bool Standstill::stop_others_if(Thread& thread, const std::function<bool()>& condition) {
  if (!condition()) {
    return false;
  }
  const bool had_lock = lock_.is_held_by(thread);
  lock_.take(thread);
  if (condition()) {
    return true;
  }
  if (!had_lock) {
    lock_.release();
  }
  return false;
}

// All that looks at a stopped program can count on frames that the switch tier would have made.
void Standstill::announce(const Halt& halt) {
  for (const auto& thread : runtime::the_runtime().threads().all()) {
    interpreter::deoptimize_frames(*thread);
  }
  const std::lock_guard lock(mutex_);
  halt_ = halt;
  is_halted_ = true;
  on_halt_(halt_);
  changed_.notify_all();
}

void Standstill::hold(const Halt& halt) {
  announce(halt);
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !is_halted_; });
}

void Standstill::insist_on_halt() {
  constexpr std::chrono::milliseconds kPatience(100);
  std::unique_lock lock(mutex_);
  while (!changed_.wait_for(lock, kPatience, [this] { return is_halted_; })) {
    lock.unlock();
    if (lock_.try_take_from_outside()) {
      announce(
          {.reason = StopReason::kInterrupt,
           .report = {.explanation = "Interrupted while no thread, daemons aside, was running bytecode."}});
    }
    lock.lock();
  }
}

void Standstill::await_halt() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return is_halted_; });
}

bool Standstill::is_halted() {
  const std::lock_guard lock(mutex_);
  return is_halted_;
}

void Standstill::go_on() {
  const std::lock_guard lock(mutex_);
  if (halt_.thread == nullptr) {
    lock_.release();
  }
  is_halted_ = false;
  changed_.notify_all();
}

}  // namespace edenvm::vm::stepper
