// Suspends all other threads, as a debugger does in all-stop mode. The holder is the only thread that runs,
// so the heap and all stacks stand still and no collection begins unless the holder begins it.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "runtime/threads/repeatable/repeatable_scheduler.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::stepper {

class AllStopLock {
 public:
  // For the current thread, which is running. May collect, unless it has the all-stop lock already.
  void take(Thread& thread);
  // For a thread that the VM does not know. False if another has it.
  bool try_take_from_outside();
  // For the thread that has stopped the world, which has nobody left to suspend. False if the thread outside
  // is waiting to have it, since that thread could then serve no request.
  bool try_take_in_safepoint(const Thread& thread);
  bool is_held_by(const Thread& thread) const { return holder_ == &thread; }
  void release();

  // Lets one ready thread after another run, until one has taken memory from eden. The lock stays the
  // holder's. Only in a repeatable run. May collect.
  void lend_until_eden_moves(Thread& holder);
  bool is_lent() const { return is_lent_; }

 private:
  bool try_claim(const void* claimant);
  void suspend_others();
  void resume_others();

  std::atomic<const void*> holder_ = nullptr;
  std::atomic<bool> is_lent_ = false;
  std::optional<runtime::KeepTurn> turn_;
  std::vector<Thread*> suspended_;
};

}  // namespace edenvm::vm::stepper
