// The entries that have been taken from the threads' logs and are yet to be written, oldest first. A thread
// whose log is full only copies it here, and a helper writes it meanwhile on another processor. The order of
// writing is always that of the queue, so the trace does not show who wrote what.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <vector>

#include "vm/trace/live_file.hpp"
#include "vm/trace/log_replay.hpp"

namespace edenvm::vm::trace {

// A thread's log, with what has been made of it so far.
struct ThreadLog {
  explicit ThreadLog(ReplayedStack& stack) : stack(stack) {}

  runtime::AllocationLog log;
  size_t taken_entries = 0;  // Under the backlog's mutex.
  ReplayedStack& stack;      // Under the file's lock.
};

// Never destroyed once started, since the helper outlives main.
class Backlog {
 public:
  Backlog(LiveFile& file, LogReplay& replay) : file_(file), replay_(replay) {}

  // Without a second processor, or if no thread can be made, there is no helper.
  void start_helper();

  // For the log's own thread, without the file's lock. Empties the log, unless the helper is missing or far
  // behind.
  bool try_hand_over(ThreadLog& thread);

  // Under the file's lock. Writes the queue, and then the log if there is one. Its thread may be adding more
  // meanwhile, so only that thread may have it emptied.
  void write_log(ThreadLog* thread, bool empties_it);

 private:
  struct Batch {
    ReplayedStack* stack = nullptr;
    std::vector<runtime::AllocationLog::Entry> entries;
  };

  bool write_oldest();
  [[noreturn]] void help();

  LiveFile& file_;
  LogReplay& replay_;
  std::atomic<bool> has_helper_ = false;

  std::mutex mutex_;  // Taken after the file's lock.
  std::condition_variable has_work_;
  std::deque<Batch> queue_;
  std::vector<Batch> spares_;
};

}  // namespace edenvm::vm::trace
