#include "vm/jdk/census.hpp"

#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <mutex>
#include <unordered_map>

#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Clock;
using runtime::ThreadStatus;

struct Entry : ThreadRecord {
  std::optional<Clock::time_point> timed_since;

  Waits* current_waits() {
    return status == ThreadStatus::kRunnable  ? nullptr
           : status == ThreadStatus::kBlocked ? &blocked
                                              : &waited;
  }

  // Adds the time of the present status so far, and goes on timing from `now`.
  void update_time(std::optional<Clock::time_point> now) {
    if (Waits* waits = current_waits(); waits != nullptr && timed_since && now) {
      waits->time += std::max(*now - *timed_since, Clock::duration());
    }
    timed_since = now;
  }
};

struct Census {
  std::mutex mutex;
  std::unordered_map<const Thread*, Entry> entries;
  ThreadCounts counts;
};

Census& the_census() {
  static auto* census = new Census();  // Daemon threads outlive static objects.
  return *census;
}

template <class Body>
auto with_census(Body body) {
  const std::lock_guard lock(the_census().mutex);
  return body(the_census());
}

template <class Body>
void with_entry(const Thread& thread, Body body) {
  with_census([&](Census& census) {
    if (const auto found = census.entries.find(&thread); found != census.entries.end()) {
      body(found->second);
    }
  });
}

std::optional<Clock::time_point> now_if_timing() {
  return times_contention ? std::optional(runtime::scheduler().now()) : std::nullopt;
}

// Linux has three CPU clocks for each thread, of which pthread_getcpuclockid names only one.
enum CpuClock : uint32_t { kUserTime = 1, kAllTime = 2 };

std::chrono::nanoseconds read_cpu_clock(pid_t os_thread, CpuClock clock) {
  constexpr uint32_t kOfOneThread = 4;
  timespec time{};
  if (os_thread != 0) {
    clock_gettime(static_cast<clockid_t>(~static_cast<uint32_t>(os_thread) << 3 | kOfOneThread | clock),
                  &time);
  }
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

}  // namespace

std::chrono::nanoseconds ThreadRecord::cpu_time() const {
  return read_cpu_clock(os_thread, kAllTime);
}

// The kernel counts it in whole ticks, so it could otherwise exceed the sum.
std::chrono::nanoseconds ThreadRecord::user_time() const {
  return std::min(read_cpu_clock(os_thread, kUserTime), cpu_time());
}

void thread_began(const Thread& thread) {
  const Clock::time_point now = runtime::scheduler().now();
  with_census([&](Census& census) {
    census.entries[&thread].started = now;
    ThreadCounts& counts = census.counts;
    ++counts.started;
    counts.daemons += thread.is_daemon ? 1 : 0;
    counts.peak = std::max(counts.peak, ++counts.live);
  });
}

void thread_runs(const Thread& thread) {
  with_entry(thread, [](Entry& entry) { entry.os_thread = gettid(); });
}

void status_changed(const Thread& thread, ThreadStatus status) {
  with_entry(thread, [status, now = now_if_timing()](Entry& entry) {
    entry.update_time(now);
    if (std::exchange(entry.status, status) != status && status != ThreadStatus::kRunnable) {
      ++entry.current_waits()->count;
    }
  });
}

void thread_ended(const Thread& thread) {
  with_census([&](Census& census) {
    if (census.entries.erase(&thread) != 0) {
      --census.counts.live;
      census.counts.daemons -= thread.is_daemon ? 1 : 0;
      census.counts.bytes_of_ended += static_cast<int64_t>(thread.tlab.allocated_bytes());
    }
  });
}

std::optional<ThreadRecord> record_of(const Thread& thread) {
  std::optional<ThreadRecord> record;
  with_entry(thread, [&record, now = now_if_timing()](Entry& entry) {
    entry.update_time(now);
    record = entry;
  });
  return record;
}

ThreadCounts thread_counts() {
  return with_census([](Census& census) { return census.counts; });
}

void reset_peak_thread_count() {
  with_census([](Census& census) { census.counts.peak = census.counts.live; });
}

void reset_contention_times() {
  with_census([now = runtime::scheduler().now()](Census& census) {
    for (auto& [thread, entry] : census.entries) {
      entry.blocked.time = entry.waited.time = {};
      entry.timed_since = now;
    }
  });
}

}  // namespace edenvm::vm::jdk
