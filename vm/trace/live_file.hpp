// The trace of a running program: a Writer that threads share, that reaches the disk several times a second
// in case the process is killed, and that says on standard error when it cannot.
#pragma once

#include <atomic>
#include <functional>

#include "vm/trace/format/writer.hpp"

namespace edenvm::vm::trace {

// Never destroyed once started, since its timer and daemon threads outlive main.
class LiveFile {
 public:
  // `catch_up` runs under the lock before each saving, to write the events that the owner has put off.
  LiveFile(
      const std::string& path, const Header& header, std::function<void()> catch_up = [] {})
      : writer_(path, header), catch_up_(std::move(catch_up)) {}

  // The lock is taken often and is nearly always free, so it costs one exchange, where a mutex
  // costs two and their calls.
  void lock() {
    if (is_locked_.exchange(true, std::memory_order_acquire)) [[unlikely]] {
      wait_for_lock();
    }
  }
  void unlock() { is_locked_.store(false, std::memory_order_release); }

  // Under the lock.
  Writer& writer() { return writer_; }
  void finish(const Ending& ending);

  // As the Writer's. It takes the lock itself.
  void start();

 private:
  void wait_for_lock();
  [[noreturn]] void keep_saving();
  void report_trouble();

  std::atomic<bool> is_locked_ = false;
  Writer writer_;
  std::function<void()> catch_up_;
  bool has_reported_ = false;
};

}  // namespace edenvm::vm::trace
