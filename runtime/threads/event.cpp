#include "runtime/threads/event.hpp"

#include <algorithm>
#include <utility>

namespace edenvm::runtime {

Deadline deadline_after(int64_t count, std::chrono::nanoseconds unit) {
  constexpr std::chrono::nanoseconds kLongest = std::chrono::years(100);
  return Clock::now() + std::clamp<int64_t>(count, 0, kLongest / unit) * unit;
}

bool has_passed(Deadline deadline) {
  return deadline && Clock::now() >= *deadline;
}

void Event::signal() {
  {
    const std::lock_guard lock(mutex_);
    signalled_ = true;
  }
  changed_.notify_one();
}

bool Event::wait(Deadline deadline) {
  std::unique_lock lock(mutex_);
  const auto is_signalled = [this] { return signalled_; };
  if (deadline) {
    changed_.wait_until(lock, *deadline, is_signalled);
  } else {
    changed_.wait(lock, is_signalled);
  }
  return std::exchange(signalled_, false);
}

bool Event::try_consume() {
  const std::lock_guard lock(mutex_);
  return std::exchange(signalled_, false);
}

}  // namespace edenvm::runtime
