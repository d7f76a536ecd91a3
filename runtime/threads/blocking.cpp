#include "runtime/threads/blocking.hpp"

#include "runtime/runtime.hpp"

namespace edenvm::runtime {

StatusScope::StatusScope(Thread& thread, ThreadStatus status) : thread_(thread) {
  the_runtime().library().set_status(thread_, status);
}

StatusScope::~StatusScope() {
  the_runtime().library().set_status(thread_, ThreadStatus::kRunnable);
}

void sleep(Thread& thread, Deadline deadline) {
  while (true) {
    thread.poll();
    if (the_runtime().library().is_interrupted(thread, /*clear=*/true)) {
      throw_java(thread, errors::kInterrupted, "sleep interrupted");
    }
    if (has_passed(deadline)) {
      return;
    }
    const StatusScope status(thread, ThreadStatus::kSleeping);
    const SafeRegion safe(thread);
    thread.wakeup.wait(deadline);
  }
}

void park(Thread& thread, Deadline deadline) {
  if (thread.permit.try_consume() || the_runtime().library().is_interrupted(thread, /*clear=*/false)) {
    return;
  }
  const StatusScope status(thread, deadline ? ThreadStatus::kTimedParked : ThreadStatus::kParked);
  const SafeRegion safe(thread);
  thread.permit.wait(deadline);
}

void wake(Thread& target) {
  target.wakeup.signal();
  target.permit.signal();
}

}  // namespace edenvm::runtime
