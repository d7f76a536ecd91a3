// What the VM counts for the management beans and thread dumps. It is always on, so it does work only when a
// thread starts, ends or blocks. Thread-safe.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <optional>

#include "runtime/class_library.hpp"
#include "runtime/threads/event.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Whether waits are timed as well as counted.
inline constinit std::atomic<bool> times_contention = false;

struct Waits {
  int64_t count = 0;
  runtime::Clock::duration time{};
};

struct ThreadRecord {
  pid_t os_thread = 0;  // Zero until it has begun to run.
  runtime::Clock::time_point started;
  runtime::ThreadStatus status = runtime::ThreadStatus::kRunnable;
  Waits blocked;  // For a monitor.
  Waits waited;   // In wait, park or sleep.

  std::chrono::nanoseconds cpu_time() const;
  std::chrono::nanoseconds user_time() const;
};

struct ThreadCounts {
  int32_t live = 0;
  int32_t daemons = 0;
  int32_t peak = 0;
  int64_t started = 0;
  int64_t bytes_of_ended = 0;  // What the threads that have ended allocated.
};

// A thread counts from when it has a Java object. `thread_runs` is called on its own OS thread.
void thread_began(const Thread& thread);
void thread_runs(const Thread& thread);
void status_changed(const Thread& thread, runtime::ThreadStatus status);
void thread_ended(const Thread& thread);

// With the wait that is under way. Nothing unless the thread is alive.
std::optional<ThreadRecord> record_of(const Thread& thread);
ThreadCounts thread_counts();
void reset_peak_thread_count();
void reset_contention_times();

}  // namespace edenvm::vm::jdk
