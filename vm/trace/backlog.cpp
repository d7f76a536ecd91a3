#include "vm/trace/backlog.hpp"

#include <pthread.h>
#include <sched.h>

#include <system_error>
#include <thread>
#include <utility>

namespace edenvm::vm::trace {
namespace {

constexpr size_t kBatchesWorthWaking = 16;
constexpr size_t kMostBatches = 128;

std::span<const runtime::AllocationLog::Entry> take_entries(ThreadLog& thread) {
  const size_t count = thread.log.count.load(std::memory_order_acquire);
  return std::span(thread.log.entries).first(count).subspan(std::exchange(thread.taken_entries, count));
}

void empty(ThreadLog& thread) {
  thread.log.count.store(0, std::memory_order_relaxed);
  thread.taken_entries = 0;
}

}  // namespace

void Backlog::start_helper() {
  cpu_set_t processors;
  if (sched_getaffinity(0, sizeof processors, &processors) == 0 && CPU_COUNT(&processors) == 1) {
    return;
  }
  try {
    std::thread([this] { help(); }).detach();
    has_helper_ = true;
  } catch (const std::system_error&) {
    // Each thread then writes its own log.
  }
}

bool Backlog::try_hand_over(ThreadLog& thread) {
  std::unique_lock lock(mutex_);
  if (!has_helper_ || queue_.size() == kMostBatches) {
    return false;
  }
  Batch& batch = queue_.emplace_back();
  if (!spares_.empty()) {
    batch = std::move(spares_.back());
    spares_.pop_back();
  }
  const std::span<const runtime::AllocationLog::Entry> entries = take_entries(thread);
  batch.stack = &thread.stack;
  batch.entries.assign(entries.begin(), entries.end());
  empty(thread);
  if (queue_.size() == kBatchesWorthWaking) {
    lock.unlock();
    has_work_.notify_one();
  }
  return true;
}

bool Backlog::write_oldest() {
  std::unique_lock lock(mutex_);
  if (queue_.empty()) {
    return false;
  }
  Batch batch = std::move(queue_.front());
  queue_.pop_front();
  lock.unlock();
  replay_.replay(*batch.stack, batch.entries);
  lock.lock();
  spares_.push_back(std::move(batch));
  return true;
}

// The mutex is held throughout, so that other threads cannot keep this going for ever.
void Backlog::write_log(ThreadLog* thread, bool empties_it) {
  const std::lock_guard lock(mutex_);
  for (; !queue_.empty(); queue_.pop_front()) {
    replay_.replay(*queue_.front().stack, queue_.front().entries);
    spares_.push_back(std::move(queue_.front()));
  }
  if (thread != nullptr) {
    replay_.replay(thread->stack, take_entries(*thread));
    if (empties_it) {
      empty(*thread);
    }
  }
}

void Backlog::help() {
  pthread_setname_np(pthread_self(), "Trace Writer");
  while (true) {
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, [this] { return queue_.size() >= kBatchesWorthWaking; });
    lock.unlock();
    for (bool has_more = true; has_more;) {
      const std::lock_guard file_lock(file_);
      has_more = write_oldest();
    }
  }
}

}  // namespace edenvm::vm::trace
