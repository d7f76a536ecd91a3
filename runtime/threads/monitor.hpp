// The inflated form of an object's lock: an owner, the threads that want it, and a wait set. A monitor that
// nobody uses is deflated at the next collection.
#pragma once

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

class Monitor {
 public:
  // The object's unlocked mark. It comes first, where the collector looks for it.
  std::atomic<heap::MarkWord> displaced;

  bool is_owned_by(const Thread& thread) const;
  bool try_enter(Thread& thread);
  void enter(Thread& thread);

  // For the owner.
  void exit();
  void exit_completely();
  // Ends at a notification, an interrupt or the deadline, and says whether it was the first.
  bool wait(Thread& thread, Deadline deadline);
  void notify(bool all);

  // While the world is stopped. A thread that comes back from `wait` is in both lists.
  Object* object() const { return object_; }
  std::vector<const Thread*> waiting_threads() const;
  const std::vector<const Thread*>& entering_threads() const { return entering_; }

 private:
  friend class MonitorTable;

  struct Waiter {
    Thread* thread;
    // Set once: by a notifier, or by the waiter when it gives up. So no notification is spent on a thread
    // that is leaving anyway.
    std::atomic<bool> is_settled = false;
  };

  bool try_acquire(Thread& thread);
  void acquire_blocking(Thread& thread);
  void sleep_until_acquired(Thread& thread);
  bool is_idle() const { return owner_ == nullptr && users_ == 0; }

  Object* object_ = nullptr;  // Weak.
  // A Thread; or, after inflation and until the first release, the lock record of the stack lock.
  std::atomic<const void*> owner_ = nullptr;
  int recursions_ = 0;
  std::atomic<int> users_ = 0;              // Threads that are entering or waiting, and so keep this alive.
  std::atomic<bool> needs_wakeup_ = false;  // Someone may be asleep on `released_`.
  std::mutex mutex_;
  std::condition_variable released_;
  std::vector<Waiter*> waiters_;         // Guarded by owning the monitor.
  std::vector<const Thread*> entering_;  // Changed under the mutex, by threads that are running.
};

class MonitorTable {
 public:
  // The object's monitor, which is made if it has none. Does not collect; good until the next collection.
  Monitor& inflate(Object* object);

  void release_all_owned_by(const Thread& thread);

  // While the world is stopped.
  const std::vector<std::unique_ptr<Monitor>>& all() const { return monitors_; }
  void deflate_idle();
  void visit_objects(heap::RootVisitor& visitor);

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Monitor>> monitors_;
};

}  // namespace edenvm::runtime
