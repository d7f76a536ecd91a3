#include "runtime/threads/waiting.hpp"

#include "runtime/threads/repeatable/scheduler.hpp"

namespace edenvm::runtime {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::nanoseconds kCostOfReading = 100ns;
constexpr std::chrono::sys_days kVirtualEpoch = 2024y / std::chrono::January / 1;

const Clock::time_point kLoaded = Clock::now();

}  // namespace

Clock::time_point now() {
  Scheduler* scheduler = Scheduler::get();
  return scheduler != nullptr ? scheduler->now() : Clock::now();
}

Clock::duration uptime() {
  return now() - (Scheduler::get() != nullptr ? Clock::time_point() : kLoaded);
}

std::chrono::nanoseconds read_steady_clock() {
  Scheduler* scheduler = Scheduler::get();
  return (scheduler != nullptr ? scheduler->now(kCostOfReading) : Clock::now()).time_since_epoch();
}

std::chrono::nanoseconds read_wall_clock() {
  return Scheduler::get() != nullptr ? kVirtualEpoch.time_since_epoch() + read_steady_clock()
                                     : std::chrono::system_clock::now().time_since_epoch();
}

void wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock, Deadline deadline) {
  if (Scheduler* scheduler = Scheduler::get()) {
    scheduler->wait(*Thread::current(), &condition, lock, deadline);
  } else if (deadline) {
    condition.wait_until(lock, *deadline);
  } else {
    condition.wait(lock);
  }
}

void wake_one(std::condition_variable& condition) {
  if (Scheduler* scheduler = Scheduler::get()) {
    scheduler->wake(&condition, /*all=*/false);
  } else {
    condition.notify_one();
  }
}

void wake_all(std::condition_variable& condition) {
  if (Scheduler* scheduler = Scheduler::get()) {
    scheduler->wake(&condition, /*all=*/true);
  } else {
    condition.notify_all();
  }
}

}  // namespace edenvm::runtime
