#include "runtime/threads/thread_list.hpp"

#include <algorithm>
#include <thread>

#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::runtime {

// Whoever waits for the lock is safe, or the holder's safepoint could never begin. A thread that was
// suspended meanwhile, or lost its turn, must not keep the lock, so it gives it back and waits.
ThreadList::WorldLock ThreadList::lock_world(bool also_pins) {
  const auto take = [&] {
    return WorldLock{also_pins ? std::unique_lock(pins_) : std::unique_lock<PinGate>(),
                     std::unique_lock(world_mutex_)};
  };
  Thread* self = Thread::current();
  if (self == nullptr || self->is_safe()) {
    return take();
  }
  while (true) {
    self->become_safe();
    {
      WorldLock lock = take();
      self->safe_.store(false);
      if ((self->requests.load() & (Thread::kSuspend | Thread::kAwaitTurn)) == 0) {
        return lock;
      }
    }
    self->block_for_requests();
  }
}

Thread& ThreadList::add(std::unique_ptr<Thread> thread) {
  const auto lock = lock_world();
  scheduler().add(*thread);
  return *threads_.emplace_back(std::move(thread));
}

void ThreadList::enter(Thread& thread) {
  thread.bind_to_os_thread();
  thread.become_running();
  the_runtime().heap().attach(thread.tlab);
  thread.frame_store.attach();
}

void ThreadList::leave(Thread& thread) {
  unlock_all_unstructured(thread);
  the_runtime().listeners().tell(&Listener::thread_leaving, thread);
  the_runtime().heap().detach(thread.tlab);
  thread.frame_store.detach();
  discard(thread);
  Thread::unbind();
}

void ThreadList::discard(Thread& thread) {
  const auto lock = lock_world();
  const auto position = std::find_if(threads_.begin(), threads_.end(),
                                     [&](const auto& listed) { return listed.get() == &thread; });
  thread.jni_environment.reset();
  thread.release_stack();
  ended_.push_back(std::move(*position));
  threads_.erase(position);
  scheduler().wake_all(thread_left_);
  scheduler().remove(thread);
}

void ThreadList::stop_the_world(std::string_view name, const std::function<void()>& operation) {
  const auto lock = lock_world();
  run_stopped(name, operation);
}

void ThreadList::stop_the_world_to_move(std::string_view name, const std::function<void()>& operation) {
  const auto lock = lock_world(/*also_pins=*/true);
  run_stopped(name, operation);
}

void ThreadList::run_stopped(std::string_view name, const std::function<void()>& operation) {
  const Clock::time_point requested = Clock::now();
  const Thread* self = Thread::current();
  for (const auto& thread : threads_) {
    if (thread.get() != self) {
      thread->requests |= Thread::kSafepoint;
    }
  }
  wait_until_all_are_safe(self);
  const Clock::time_point reached = Clock::now();
  operation();
  ended_.clear();
  const Clock::time_point previous = std::exchange(last_safepoint_, Clock::now());
  the_runtime().listeners().tell(
      &Listener::safepoint_ended,
      Safepoint{name, requested - previous, reached - requested, last_safepoint_ - reached});

  const std::lock_guard request_lock(request_mutex_);
  for (const auto& thread : threads_) {
    thread->requests &= ~Thread::kSafepoint;
  }
  scheduler().wake_all(request_withdrawn_);
}

// A running thread reaches a poll within microseconds, unless it is waiting for a core.
void ThreadList::wait_until_all_are_safe(const Thread* self) {
  constexpr int kYieldsBeforeSleeping = 200;
  for (const auto& thread : threads_) {
    for (int attempts = 0; thread.get() != self && !thread->is_safe(); ++attempts) {
      if (attempts < kYieldsBeforeSleeping) {
        std::this_thread::yield();
      } else {
        std::this_thread::sleep_for(std::chrono::microseconds(50));
      }
    }
  }
}

void ThreadList::wait_for_non_daemons(Thread& thread) {
  const SafeRegion safe(thread);
  std::unique_lock lock(world_mutex_);
  const auto is_awaited = [&](const auto& other) { return !other->is_daemon && other.get() != &thread; };
  while (std::any_of(threads_.begin(), threads_.end(), is_awaited)) {
    scheduler().wait_on(thread_left_, lock, std::nullopt);
  }
}

void ThreadList::withdraw(Thread& thread, Thread::Request request) {
  const std::lock_guard lock(request_mutex_);
  thread.requests &= ~request;
  scheduler().wake_all(request_withdrawn_);
}

void ThreadList::wait_while_requested(Thread& thread) {
  std::unique_lock lock(request_mutex_);
  while ((thread.requests & (Thread::kSafepoint | Thread::kSuspend)) != 0) {
    if (!scheduler().wait_if_frozen(lock)) {
      scheduler().wait_on(request_withdrawn_, lock, std::nullopt);
    }
  }
}

}  // namespace edenvm::runtime
