// A flag that one thread waits for and any thread sets. A signal sent early is kept for the next wait.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>

namespace edenvm::runtime {

using Clock = std::chrono::steady_clock;
using Deadline = std::optional<Clock::time_point>;  // Nothing means never.

// Now plus `count` of `unit`, but no more than a century, so that nothing overflows.
Deadline deadline_after(int64_t count, std::chrono::nanoseconds unit);

bool has_passed(Deadline deadline);

class Event {
 public:
  void signal();
  // Consumes the signal, if there is one by the deadline.
  bool wait(Deadline deadline);
  bool try_consume();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  bool signalled_ = false;
};

}  // namespace edenvm::runtime
