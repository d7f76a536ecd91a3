// The threads that help a collection. They start when first needed and sleep between jobs.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "heap/host.hpp"

namespace edenvm::heap {

class WorkerPool {
 public:
  using Job = std::function<void(size_t worker)>;

  // `size` counts the thread that calls run, which is worker 0.
  WorkerPool(size_t size, Host& host) : size_(size), host_(host) {}
  ~WorkerPool();

  size_t size() const { return size_; }

  // Runs the job on worker 0 and on each other worker that wakes before worker 0 is done, and waits for them.
  // A job must therefore not count on any helper. In return, a busy machine cannot hold up a short pause.
  void run(const Job& job);

 private:
  void start_helpers();
  void help(size_t worker);

  size_t size_;
  Host& host_;
  std::vector<std::thread> helpers_;

  std::mutex mutex_;
  std::condition_variable posted_;
  std::condition_variable finished_;
  const Job* job_ = nullptr;  // Null once it is too late to join.
  size_t job_number_ = 0;
  size_t helping_ = 0;
  bool closing_ = false;
};

}  // namespace edenvm::heap
