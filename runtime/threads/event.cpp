#include "runtime/threads/event.hpp"

#include <utility>

namespace edenvm::runtime {

Deadline deadline_after(int64_t count, std::chrono::nanoseconds unit) {
  const Clock::time_point now = Clock::now();
  if (count >= (Clock::time_point::max() - now) / unit) {
    return std::nullopt;
  }
  return count <= 0 ? now : now + count * unit;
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
