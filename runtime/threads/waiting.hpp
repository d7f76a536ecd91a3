// The clocks, and the one way in which a thread waits for another. They are the machine's, except in a
// repeatable run, where they are the scheduler's.
#pragma once

#include <condition_variable>
#include <mutex>

#include "runtime/threads/event.hpp"

namespace edenvm::runtime {

// What deadlines are measured against.
Clock::time_point now();
// Since the VM's library was loaded.
Clock::duration uptime();

// What Java code reads. In a repeatable run each reading takes a little time, so no two are equal.
std::chrono::nanoseconds read_steady_clock();
std::chrono::nanoseconds read_wall_clock();  // Since 1970.

// The current thread must be safe. May return early, as any wait on a condition variable may.
void wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock, Deadline deadline = {});
void wake_one(std::condition_variable& condition);
void wake_all(std::condition_variable& condition);

}  // namespace edenvm::runtime
