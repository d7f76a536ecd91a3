#include "heap/collector/workers/worker_pool.hpp"

#include <fmt/core.h>
#include <pthread.h>

#include <system_error>

namespace edenvm::heap {

WorkerPool::~WorkerPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  posted_.notify_all();
  for (std::thread& helper : helpers_) {
    helper.join();
  }
}

void WorkerPool::run(const Job& job) {
  if (job_number_ == 0) {
    start_helpers();
  }
  std::unique_lock lock(mutex_);
  job_ = &job;
  ++job_number_;
  lock.unlock();
  posted_.notify_all();

  job(0);

  lock.lock();
  job_ = nullptr;
  finished_.wait(lock, [this] { return helping_ == 0; });
}

void WorkerPool::start_helpers() {
  try {
    for (size_t worker = 1; worker < size_; ++worker) {
      helpers_.emplace_back([this, worker] { help(worker); });
    }
  } catch (const std::system_error& error) {
    host_.warn(fmt::format("collecting with {} of {} ParallelGCThreads, as no more would start: {}.",
                           helpers_.size() + 1, size_, error.what()));
  }
}

void WorkerPool::help(size_t worker) {
  pthread_setname_np(pthread_self(), fmt::format("GC Thread#{}", worker).c_str());
  std::unique_lock lock(mutex_);
  for (size_t last_job = 0;; last_job = job_number_) {
    posted_.wait(lock, [&] { return closing_ || (job_ != nullptr && job_number_ != last_job); });
    if (closing_) {
      return;
    }
    const Job& job = *job_;
    ++helping_;
    lock.unlock();
    job(worker);
    lock.lock();
    if (--helping_ == 0) {
      finished_.notify_one();
    }
  }
}

}  // namespace edenvm::heap
