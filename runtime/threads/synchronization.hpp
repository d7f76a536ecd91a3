// Object locks and identity hashes, which share the mark word. An uncontended lock is a *stack lock*: the
// mark moves into a LockRecord of the thread, and the header points there. Contention, wait() and hashing a
// locked object *inflate* it into a Monitor. With -XX:+UseBiasedLocking a bias comes before both: see
// biased_locking.hpp.
//
// JDK 25 has a *fast lock* in place of the stack lock. It only clears the mark's low bits, so the header does
// not say who holds it: a thread knows that from its own lock records.
#pragma once

#include "runtime/objects/access.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// In LockRecord::displaced: an outer record of the same thread holds the stack lock, or the object is biased
// to the thread. Either way, releasing this record leaves the header alone.
inline constexpr heap::MarkWord kRecursiveLock{0};
// In LockRecord::displaced: the lock was taken through a monitor.
inline constexpr heap::MarkWord kMonitorLock{0b11};
// In LockRecord::displaced: it began as a fast lock. No stack lock has this mark, which has the bias bit set.
inline constexpr heap::MarkWord kFastLock{0b101};

[[gnu::always_inline]] inline bool uses_fast_locks() {
  return object_model.mark_style() != heap::MarkStyle::kStackLocking;
}

// Whether the thread, which is the caller's own or stopped, has a record of a fast lock on the object.
bool has_fast_lock_record(const Thread& thread, const Object* object);

// Takes a stack lock or a fast lock if nothing is in the way. Never blocks.
[[gnu::always_inline]] inline bool try_lock(Thread& thread, Frame* frame, Object* object) {
  using State = heap::MarkWord::State;
  LockRecord* record = thread.lock_top;
  if (record == thread.lock_limit) {
    return false;
  }
  const heap::MarkWord mark = object->mark();
  if (mark.is(State::kUnlocked)) {
    record->displaced = uses_fast_locks() ? kFastLock : mark;
    const heap::MarkWord rest = uses_fast_locks() ? mark : heap::MarkWord(reinterpret_cast<uint64_t>(record));
    if (!object->compare_and_set_mark(mark, rest.in_state(State::kStackLocked))) {
      return false;
    }
  } else if (mark.is(State::kStackLocked) &&
             (uses_fast_locks() ? record[-1].object == object : thread.owns(mark.address<LockRecord>()))) {
    record->displaced = kRecursiveLock;
  } else {
    return false;
  }
  record->object = object;
  record->frame = frame;
  thread.lock_top = record + 1;
  return true;
}

inline bool holds_locks(const Thread& thread, const Frame* frame) {
  return thread.lock_top[-1].frame == frame;  // A blank record lies below the first.
}

// Fails if the lock has been inflated, or if another thread changes the mark at this moment.
[[gnu::always_inline]] inline bool try_release_fast_lock(Object* object) {
  using State = heap::MarkWord::State;
  const heap::MarkWord mark = object->mark();
  return mark.is(State::kStackLocked) && object->compare_and_set_mark(mark, mark.in_state(State::kUnlocked));
}

// Releases the newest lock of the thread if it is a stack lock or a fast lock of `frame`.
[[gnu::always_inline]] inline bool try_unlock_newest(Thread& thread, Frame* frame) {
  LockRecord* record = thread.lock_top - 1;
  if (record->frame != frame || record->object == nullptr) {
    return false;
  }
  if (record->displaced == kFastLock) {
    if (!try_release_fast_lock(record->object)) {
      return false;
    }
  } else if (record->displaced != kRecursiveLock) {
    const auto locked = heap::MarkWord::pointing_to(record, heap::MarkWord::State::kStackLocked);
    if (!record->object->compare_and_set_mark(locked, record->displaced)) {
      return false;
    }
  }
  thread.lock_top = record;
  return true;
}

// monitorenter and monitorexit in `frame`. lock may block; unlock throws IllegalMonitorStateException.
void lock(Thread& thread, Frame* frame, Object* object);
void unlock(Thread& thread, Frame* frame, Object* object);

// The same if they can be done without blocking or throwing.
bool lock_if_free(Thread& thread, Frame* frame, Object* object);
bool unlock_if_held(Thread& thread, Frame* frame, Object* object);

// Releases the lock that a synchronized method took on entry. False if its bytecode has done that already.
bool unlock_oldest(Thread& thread, Frame* frame);
// Releases all that `frame` holds, and returns how many locks that were.
int unlock_all(Thread& thread, Frame* frame);

// Makes the record independent of its place and of its thread, for a virtual thread that is about to leave
// its carrier. May collect.
void move_lock_to_monitor(Thread& thread, LockRecord& record);

// For a virtual thread that has taken the object's monitor as a Monitor::Guest.
void note_monitor_entered(Thread& thread, Frame* frame, Object* object);

// For JNI, whose locks belong to no frame.
void lock_unstructured(Thread& thread, Object* object);
void unlock_unstructured(Thread& thread, Object* object);
// For a thread that is ending.
void unlock_all_unstructured(Thread& thread);

// synchronized (object) { ... } in C++.
class ObjectLock {
 public:
  ObjectLock(Thread& thread, Object* object);
  ~ObjectLock();

 private:
  Frame* identity() { return reinterpret_cast<Frame*>(this); }

  Thread& thread_;
};

// May collect, since it revokes a bias.
bool holds_lock(Thread& thread, Object* object);

// These throw IllegalMonitorStateException; wait also InterruptedException.
void wait(Thread& thread, Object* object, Deadline deadline);
void notify(Thread& thread, Object* object, bool all);

// Made at first use. Does not throw, and collects only if the object is biased.
uint32_t identity_hash(Thread& thread, Object* object);

}  // namespace edenvm::runtime
