// The inflated form of an object's lock: an owner, the threads that want it, and a wait set. A monitor that
// nobody uses is deflated at the next collection.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

class Monitor {
 public:
  // A virtual thread that has left its carrier until it can have the monitor. It keeps the monitor inflated.
  class Guest;

  // The object's unlocked mark, unless its header is compact. It comes first, where the collector looks for
  // it.
  std::atomic<heap::MarkWord> displaced;

  bool is_owned_by(const Thread& thread) const;
  bool try_enter(Thread& thread);
  void enter(Thread& thread);

  // For the owner.
  void name_owner(const Thread& thread) { owner_ = thread.lock_owner; }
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
    Thread* thread = nullptr;
    Guest* guest = nullptr;  // In place of the thread.
    // Set once: by a notifier, or by the waiter when it gives up. So no notification is spent on a thread
    // that is leaving anyway.
    std::atomic<bool> is_settled = false;
  };

  bool try_acquire(Thread& thread);
  void queue(Guest& guest);
  void acquire_blocking(Thread& thread);
  void sleep_until_acquired(Thread& thread);
  bool is_idle() const { return owner_ == nullptr && users_ == 0; }

  Object* object_ = nullptr;  // Weak.
  // A Thread::lock_owner. After inflation and until the first release it may be the lock record of the stack
  // lock, or kAnonymous for whoever has the record of the fast lock.
  static const char kAnonymous;
  std::atomic<const void*> owner_ = nullptr;
  int recursions_ = 0;
  std::atomic<int> users_ = 0;              // Threads that are entering or waiting, and so keep this alive.
  std::atomic<bool> needs_wakeup_ = false;  // Someone may be asleep on `released_`.
  std::mutex mutex_;
  std::condition_variable released_;
  std::vector<Waiter*> waiters_;         // Guarded by owning the monitor.
  std::vector<const Thread*> entering_;  // Changed under the mutex, by threads that are running.
  std::deque<Guest*> queued_guests_;     // Guarded by the mutex.
};

class Monitor::Guest {
 public:
  explicit Guest(Monitor& monitor) : monitor_(monitor) { ++monitor_.users_; }
  virtual ~Guest() { --monitor_.users_; }
  Guest(const Guest&) = delete;

  // Takes the monitor, or else queues for it and returns false.
  bool enter_or_queue(Thread& thread);

  // The two halves of Object.wait, both for the owner. The second says whether a notification ended the wait.
  void begin_waiting();
  bool end_waiting();

 protected:
  // These run on another thread, and must not collect.
  virtual void notified() = 0;
  // It should try again.
  virtual void unblock() = 0;

 private:
  friend class Monitor;

  Monitor& monitor_;
  Waiter waiter_{.guest = this};
  int recursions_ = 0;
  bool is_queued_ = false;  // These two are guarded by the monitor's mutex.
  bool was_notified_ = false;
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
  void objects_have_moved();

 private:
  static bool install(Monitor& monitor, heap::MarkWord mark);
  Monitor& inflate_in_table(Object* object);

  std::mutex mutex_;
  std::vector<std::unique_ptr<Monitor>> monitors_;
  std::unordered_map<const Object*, Monitor*>
      by_object_;  // Only for compact headers, which have no room for an address.
};

}  // namespace edenvm::runtime
