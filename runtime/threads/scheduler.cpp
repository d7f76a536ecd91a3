// The operating system's time and waiting.
#include "runtime/threads/scheduler.hpp"

#include <thread>

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

const Clock::time_point kLoaded = Clock::now();

class SystemScheduler final : public Scheduler {
  Clock::time_point now() override { return Clock::now(); }
  Clock::duration uptime() override { return Clock::now() - kLoaded; }
  std::chrono::nanoseconds read_steady_clock() override { return Clock::now().time_since_epoch(); }
  std::chrono::nanoseconds read_wall_clock() override {
    return std::chrono::system_clock::now().time_since_epoch();
  }
  Clock::duration as_seen_by_program(Clock::duration real_time) override { return real_time; }

  void wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock,
               Deadline deadline) override {
    if (deadline) {
      condition.wait_until(lock, *deadline);
    } else {
      condition.wait(lock);
    }
  }

  void wake_one(std::condition_variable& condition) override { condition.notify_one(); }
  void wake_all(std::condition_variable& condition) override { condition.notify_all(); }

  void yield(Thread& thread) override {
    const SafeRegion safe(thread);
    std::this_thread::yield();
  }
};

constinit SystemScheduler system_scheduler;

}  // namespace

constinit Scheduler* Scheduler::current_ = &system_scheduler;

}  // namespace edenvm::runtime
