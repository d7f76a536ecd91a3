#include "runtime/threads/pin_gate.hpp"

#include <utility>

#include "heap/pins.hpp"
#include "runtime/threads/scheduler.hpp"

namespace edenvm::runtime {

void PinGate::pin() {
  if (heap::pins_of_this_thread++ > 0) {
    return;
  }
  std::unique_lock lock(mutex_);
  if (collectors_ == 0) {
    ++pinning_threads_;
    return;
  }
  ++threads_held_back_;  // The next unlocking counts this thread among those that pin.
  for (const uint64_t seen = unlockings_; unlockings_ == seen;) {
    scheduler().wait_on(changed_, lock, std::nullopt);
  }
}

void PinGate::unpin() {
  if (heap::pins_of_this_thread == 0 || --heap::pins_of_this_thread > 0) {
    return;
  }
  const std::lock_guard lock(mutex_);
  if (--pinning_threads_ == 0 && collectors_ > 0) {
    scheduler().wake_all(changed_);
  }
}

void PinGate::unpin_down_to(int count) {
  while (heap::pins_of_this_thread > count) {
    unpin();
  }
}

void PinGate::lock() {
  std::unique_lock lock(mutex_);
  ++collectors_;
  while (is_locked_ || pinning_threads_ > 0) {
    scheduler().wait_on(changed_, lock, std::nullopt);
  }
  is_locked_ = true;
}

void PinGate::unlock() {
  const std::lock_guard lock(mutex_);
  is_locked_ = false;
  --collectors_;
  pinning_threads_ += std::exchange(threads_held_back_, 0);
  ++unlockings_;
  scheduler().wake_all(changed_);
}

}  // namespace edenvm::runtime
