#include "runtime/threads/monitor.hpp"

#include <algorithm>
#include <thread>

#include "runtime/runtime.hpp"
#include "runtime/threads/blocking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::runtime {

using heap::MarkWord;

const char Monitor::kAnonymous = 0;

bool Monitor::is_owned_by(const Thread& thread) const {
  const void* owner = owner_.load(std::memory_order_relaxed);
  return owner == thread.lock_owner || thread.owns(owner) ||
         (owner == &kAnonymous && has_fast_lock_record(thread, object_));
}

bool Monitor::try_acquire(Thread& thread) {
  const void* nobody = nullptr;
  return owner_.load() == nullptr && owner_.compare_exchange_strong(nobody, thread.lock_owner);
}

bool Monitor::try_enter(Thread& thread) {
  if (is_owned_by(thread)) {
    ++recursions_;
    return true;
  }
  return try_acquire(thread);
}

void Monitor::enter(Thread& thread) {
  if (!try_enter(thread)) {
    ++users_;
    the_runtime().observers().tell(&Observer::monitor_blocking, thread);
    acquire_blocking(thread);
    --users_;
  }
}

void Monitor::acquire_blocking(Thread& thread) {
  // Most locks are held for less time than it takes to sleep and wake.
  constexpr int kSpins = 200;
  for (int spin = 0; spin < kSpins; ++spin) {
    if (try_acquire(thread)) {
      return;
    }
  }
  {
    const std::lock_guard lock(mutex_);
    entering_.push_back(&thread);
  }
  sleep_until_acquired(thread);
  const std::lock_guard lock(mutex_);
  std::erase(entering_, &thread);
}

void Monitor::sleep_until_acquired(Thread& thread) {
  const StatusScope status(thread, ThreadStatus::kBlocked);
  const SafeRegion safe(thread);
  std::unique_lock lock(mutex_);
  while (true) {
    needs_wakeup_ = true;
    if (try_acquire(thread)) {
      return;  // The flag stays set, so that our own release wakes the next sleeper.
    }
    scheduler().wait_on(released_, lock, std::nullopt);
  }
}

void Monitor::exit() {
  if (recursions_ > 0) {
    --recursions_;
    return;
  }
  owner_ = nullptr;
  // Only one sleeper at a time is woken: it sets the flag again when it looks at the owner.
  if (needs_wakeup_ && needs_wakeup_.exchange(false)) {
    const std::lock_guard lock(mutex_);
    scheduler().wake_one(released_);
    if (!queued_guests_.empty()) {
      queued_guests_.front()->is_queued_ = false;
      queued_guests_.front()->unblock();
      queued_guests_.pop_front();
    }
  }
}

void Monitor::exit_completely() {
  recursions_ = 0;
  exit();
}

bool Monitor::wait(Thread& thread, Deadline deadline) {
  ClassLibrary& library = the_runtime().library();
  Waiter waiter{.thread = &thread};
  const int recursions = recursions_;
  waiters_.push_back(&waiter);
  ++users_;
  library.set_status(thread, deadline ? ThreadStatus::kTimedWaiting : ThreadStatus::kWaiting);
  exit_completely();
  report(MarkEvent::kUnlocked, object_);
  the_runtime().observers().tell(&Observer::monitor_blocking, thread);

  const auto must_give_up = [&] {
    return has_passed(deadline) || library.is_interrupted(thread, /*clear=*/false) ||
           thread.async_exception != nullptr;
  };
  while (!waiter.is_settled && !must_give_up()) {
    const SafeRegion safe(thread);
    thread.wakeup.wait(deadline);
  }
  const bool was_notified = waiter.is_settled.exchange(true);

  acquire_blocking(thread);
  library.set_status(thread, ThreadStatus::kRunnable);
  recursions_ = recursions;
  std::erase(waiters_, &waiter);
  --users_;
  report(MarkEvent::kLocked, object_);
  return was_notified;
}

void Monitor::notify(bool all) {
  for (Waiter* waiter : waiters_) {
    const std::lock_guard lock(
        mutex_);  // A guest that gives up settles under it, and so is never queued late.
    if (waiter->is_settled.exchange(true)) {
      continue;
    }
    if (waiter->guest != nullptr) {
      waiter->guest->notified();
      waiter->guest->was_notified_ = true;
      queue(*waiter->guest);
      needs_wakeup_ = true;
    } else {
      the_runtime().library().set_status(*waiter->thread, ThreadStatus::kBlocked);
      waiter->thread->wakeup.signal();
    }
    if (!all) {
      return;
    }
  }
}

std::vector<const Thread*> Monitor::waiting_threads() const {
  std::vector<const Thread*> threads(waiters_.size());
  std::ranges::transform(waiters_, threads.begin(), &Waiter::thread);
  std::erase(threads, nullptr);
  return threads;
}

bool Monitor::Guest::enter_or_queue(Thread& thread) {
  const std::lock_guard lock(monitor_.mutex_);
  waiter_.is_settled = true;
  if (std::exchange(is_queued_, false)) {
    std::erase(monitor_.queued_guests_, this);
  }
  monitor_.needs_wakeup_ = true;
  if (monitor_.try_acquire(thread)) {
    return true;
  }
  monitor_.queue(*this);
  return false;
}

void Monitor::queue(Guest& guest) {
  guest.is_queued_ = true;
  queued_guests_.push_back(&guest);
}

void Monitor::Guest::begin_waiting() {
  recursions_ = monitor_.recursions_;
  monitor_.waiters_.push_back(&waiter_);
  monitor_.exit_completely();
  report(MarkEvent::kUnlocked, monitor_.object_);
}

bool Monitor::Guest::end_waiting() {
  monitor_.recursions_ = recursions_;
  std::erase(monitor_.waiters_, &waiter_);
  report(MarkEvent::kLocked, monitor_.object_);
  return was_notified_;
}

Monitor& MonitorTable::inflate_in_table(Object* object) {
  std::unique_lock lock(mutex_);
  Monitor*& entry = by_object_[object];
  if (entry != nullptr) {
    return *entry;
  }
  Monitor& monitor = *monitors_.emplace_back(std::make_unique<Monitor>());
  entry = &monitor;
  monitor.object_ = object;
  MarkWord mark;
  do {
    mark = object->mark();
    monitor.owner_ = mark.is(MarkWord::State::kStackLocked) ? &Monitor::kAnonymous : nullptr;
  } while (!object->compare_and_set_mark(mark, mark.in_state(MarkWord::State::kInflated)));
  lock.unlock();
  report(MarkEvent::kInflated, object);
  return monitor;
}

// Fails if the object's mark is no longer `mark`.
bool MonitorTable::install(Monitor& monitor, MarkWord mark) {
  const MarkWord inflated = MarkWord::pointing_to(&monitor, MarkWord::State::kInflated);
  const bool is_locked = mark.is(MarkWord::State::kStackLocked);
  if (uses_fast_locks()) {
    monitor.displaced = mark.in_state(MarkWord::State::kUnlocked);
    monitor.owner_ = is_locked ? &Monitor::kAnonymous : nullptr;
    return monitor.object_->compare_and_set_mark(mark, inflated);
  }
  // While the header says "inflating" the holder of a stack lock cannot release it, so its record is safe to
  // read.
  if (mark == MarkWord::inflating() || !monitor.object_->compare_and_set_mark(mark, MarkWord::inflating())) {
    return false;
  }
  const auto* record = is_locked ? mark.address<LockRecord>() : nullptr;
  monitor.displaced = is_locked ? record->displaced : mark;
  monitor.owner_ = record;
  monitor.object_->set_mark(inflated);
  return true;
}

Monitor& MonitorTable::inflate(Object* object) {
  if (object_model.has_compact_headers()) {
    return inflate_in_table(object);
  }
  std::unique_ptr<Monitor> monitor;
  while (true) {
    const MarkWord mark = object->mark();
    if (mark.is(MarkWord::State::kInflated)) {
      return *mark.address<Monitor>();
    }
    if (monitor == nullptr) {
      monitor = std::make_unique<Monitor>();
      monitor->object_ = object;
    }
    if (!install(*monitor, mark)) {
      std::this_thread::yield();
      continue;
    }
    report(MarkEvent::kInflated, object);
    const std::lock_guard lock(mutex_);
    return *monitors_.emplace_back(std::move(monitor));
  }
}

void MonitorTable::release_all_owned_by(const Thread& thread) {
  const std::lock_guard lock(mutex_);
  for (const auto& monitor : monitors_) {
    if (monitor->is_owned_by(thread)) {
      monitor->exit_completely();
    }
  }
}

void MonitorTable::deflate_idle() {
  std::erase_if(monitors_, [](const std::unique_ptr<Monitor>& monitor) {
    if (monitor->is_idle() && monitor->object_ != nullptr) {
      Object* object = monitor->object_;
      object->set_mark(object_model.has_compact_headers()
                           ? object->mark().in_state(MarkWord::State::kUnlocked)
                           : monitor->displaced.load());
    }
    return monitor->is_idle();
  });
}

void MonitorTable::objects_have_moved() {
  if (object_model.has_compact_headers()) {
    by_object_.clear();
    for (const auto& monitor : monitors_) {
      by_object_[monitor->object_] = monitor.get();
    }
  }
}

void MonitorTable::visit_objects(heap::RootVisitor& visitor) {
  for (const auto& monitor : monitors_) {
    visit_if_set(visitor, monitor->object_);
  }
}

}  // namespace edenvm::runtime
