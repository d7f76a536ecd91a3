#include "vm/stepper/server/all_stop_lock.hpp"

#include <thread>

#include "heap/space/bump_space.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::vm::stepper {

using runtime::the_runtime;

namespace {

void set_frozen(bool is_frozen) {
  if (auto* scheduler = runtime::RepeatableScheduler::get()) {
    scheduler->set_frozen(is_frozen);
  }
}

}  // namespace

void AllStopLock::take(Thread& thread) {
  if (holder_ == &thread) {
    return;
  }
  while (!try_claim(&thread)) {
    // The holder is about to suspend this thread, which then blocks on leaving the region.
    const runtime::SafeRegion safe(thread);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  turn_.emplace(thread);
  suspend_others();
}

bool AllStopLock::try_take_from_outside() {
  if (!try_claim(this)) {
    return false;
  }
  set_frozen(true);
  suspend_others();
  return true;
}

// Another of the program's threads may have claimed it, but waits for the safepoint to end.
bool AllStopLock::try_take_in_safepoint(const Thread& thread) {
  return try_claim(&thread) || holder_ != this;
}

void AllStopLock::release() {
  resume_others();
  if (holder_ == this) {
    set_frozen(false);
  }
  turn_.reset();
  holder_ = nullptr;
}

void AllStopLock::lend_until_eden_moves(Thread& holder) {
  runtime::RepeatableScheduler& scheduler = *runtime::RepeatableScheduler::get();
  const heap::BumpSpace& eden = the_runtime().heap().eden();
  const heap::Word* top = eden.top();
  is_lent_ = true;
  resume_others();
  for (Thread* rival : scheduler.ready_threads()) {
    if (eden.top() == top) {
      scheduler.lend_turn(holder, *rival, runtime::RepeatableScheduler::Loan::kUntilEdenIsClaimed);
    }
  }
  suspend_others();
  is_lent_ = false;
}

bool AllStopLock::try_claim(const void* claimant) {
  const void* nobody = nullptr;
  return holder_.compare_exchange_strong(nobody, claimant);
}

// One that the program itself has suspended must stay so afterwards.
void AllStopLock::suspend_others() {
  runtime::ThreadList& threads = the_runtime().threads();
  threads.stop_the_world("SuspendForStepper", [&] {
    for (const auto& other : threads.all()) {
      if (other.get() != Thread::current() &&
          (other->requests.fetch_or(Thread::kSuspend) & Thread::kSuspend) == 0) {
        suspended_.push_back(other.get());
      }
    }
  });
}

void AllStopLock::resume_others() {
  for (Thread* other : std::exchange(suspended_, {})) {
    the_runtime().threads().withdraw(*other, Thread::kSuspend);
  }
}

}  // namespace edenvm::vm::stepper
