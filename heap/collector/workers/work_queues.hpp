// Work stealing. Each worker has a stack that it alone touches, so a push and a pop cost no synchronisation.
// While another worker is idle, it moves the older half of that stack to a shelf, from which anyone may take
// it.
//
// A worker counts as busy while it has tasks on either, so all work is done when none is busy.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

namespace edenvm::heap {

template <class Task>
class WorkQueues {
 public:
  // Worker 0 starts out busy, and the others idle.
  explicit WorkQueues(size_t workers) : queues_(workers) {}

  std::vector<Task>& stack(size_t worker) { return queues_[worker].stack; }
  size_t steals() const { return steals_; }

  // Performs tasks, which may push more, until no worker has any. Each worker calls this at most once.
  template <class Perform>
  void work(size_t worker, Perform perform) {
    Queue& own = queues_[worker];
    for (bool has_work = worker == 0 || steal(worker); has_work; has_work = steal(worker)) {
      do {
        drain(worker, perform);
      } while (take_shelf(own, own));
      --busy_;
    }
  }

  // Empties the worker's own stack. Outside `work` nobody is idle, so nothing leaves it for the shelf.
  template <class Perform>
  void drain(size_t worker, Perform perform) {
    std::vector<Task>& tasks = stack(worker);
    while (!tasks.empty()) {
      const Task task = tasks.back();
      tasks.pop_back();
      perform(task);
      share_if_wanted(worker);
    }
  }

  void share_if_wanted(size_t worker) {
    Queue& own = queues_[worker];
    if (idle_.load(std::memory_order_relaxed) > 0 && own.stack.size() >= kLeastToShare &&
        !own.is_stocked.load(std::memory_order_relaxed)) [[unlikely]] {
      stock_shelf(own);
    }
  }

 private:
  static constexpr size_t kCacheLineBytes = 64;
  static constexpr size_t kLeastToShare = 4;
  static constexpr size_t kYieldsBeforeSleeping = 200;
  static constexpr std::chrono::microseconds kSleep{50};

  struct Queue {
    alignas(kCacheLineBytes) std::vector<Task> stack;
    alignas(kCacheLineBytes) std::atomic<bool> is_stocked = false;
    std::mutex shelf_mutex;
    std::vector<Task> shelf;
  };

  // The older tasks lie nearer the roots, so they tend to lead to more work.
  [[gnu::noinline]] static void stock_shelf(Queue& own) {
    const std::lock_guard lock(own.shelf_mutex);
    const auto middle = own.stack.begin() + own.stack.size() / 2;
    own.shelf.assign(own.stack.begin(), middle);
    own.stack.erase(own.stack.begin(), middle);
    own.is_stocked = true;
  }

  // The taker's stack is empty.
  [[gnu::noinline]] static bool take_shelf(Queue& owner, Queue& taker) {
    const std::lock_guard lock(owner.shelf_mutex);
    taker.stack.swap(owner.shelf);
    owner.is_stocked = false;
    return !taker.stack.empty();
  }

  // Returns true with the thief busy, or false when all work is done.
  [[gnu::noinline]] bool steal(size_t thief) {
    ++idle_;
    bool has_stolen = false;
    for (size_t round = 0; !has_stolen && busy_ > 0; ++round) {
      if (round > kYieldsBeforeSleeping) {
        std::this_thread::sleep_for(kSleep);
      } else if (round > 0) {
        std::this_thread::yield();
      }
      for (size_t step = 1; !has_stolen && step < queues_.size(); ++step) {
        has_stolen = try_to_steal(queues_[(thief + step) % queues_.size()], queues_[thief]);
      }
    }
    --idle_;
    return has_stolen;
  }

  bool try_to_steal(Queue& victim, Queue& thief) {
    if (!victim.is_stocked) {
      return false;
    }
    ++busy_;  // First, or for a moment the tasks would belong to no busy worker.
    if (!take_shelf(victim, thief)) {
      --busy_;
      return false;
    }
    ++steals_;
    return true;
  }

  std::vector<Queue> queues_;
  std::atomic<size_t> busy_ = 1;
  std::atomic<size_t> idle_ = 0;
  std::atomic<size_t> steals_ = 0;
};

}  // namespace edenvm::heap
