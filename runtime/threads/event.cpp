#include "runtime/threads/event.hpp"

#include <algorithm>
#include <utility>

#include "runtime/threads/scheduler.hpp"

namespace edenvm::runtime {

Deadline deadline_after(int64_t count, std::chrono::nanoseconds unit) {
  constexpr std::chrono::nanoseconds kLongest = std::chrono::years(100);
  return scheduler().now() + std::clamp<int64_t>(count, 0, kLongest / unit) * unit;
}

bool has_passed(Deadline deadline) {
  return deadline && scheduler().now() >= *deadline;
}

void Event::signal() {
  {
    const std::lock_guard lock(mutex_);
    signalled_ = true;
  }
  scheduler().wake_one(changed_);
}

bool Event::wait(Deadline deadline) {
  std::unique_lock lock(mutex_);
  while (!signalled_ && !has_passed(deadline)) {
    scheduler().wait_on(changed_, lock, deadline);
  }
  return std::exchange(signalled_, false);
}

bool Event::try_consume() {
  const std::lock_guard lock(mutex_);
  return std::exchange(signalled_, false);
}

}  // namespace edenvm::runtime
