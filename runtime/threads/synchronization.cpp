#include "runtime/threads/synchronization.hpp"

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/continuation.hpp"
#include "runtime/threads/monitor.hpp"

namespace edenvm::runtime {
namespace {

using heap::MarkWord;
using State = MarkWord::State;

Monitor& inflate(Object* object) {
  return the_runtime().monitors().inflate(object);
}

void push_monitor_record(Thread& thread, Frame* frame, Object* object) {
  *thread.lock_top++ = {kMonitorLock, object, frame};
}

bool release_without_monitor(LockRecord& record, Object* object) {
  if (record.displaced != kFastLock) {
    return record.displaced != kMonitorLock &&
           object->compare_and_set_mark(MarkWord::pointing_to(&record, State::kStackLocked),
                                        record.displaced);
  }
  while (!object->mark().is(State::kInflated)) {
    if (try_release_fast_lock(object)) {
      return true;
    }
  }
  return false;
}

void release(LockRecord& record) {
  Object* object = std::exchange(record.object, nullptr);
  if (record.displaced == kRecursiveLock) {
    return report(MarkEvent::kUnlocked, object);
  }
  if (!release_without_monitor(record, object)) {
    inflate(object).exit();
  }
  report(MarkEvent::kUnlocked, object);
}

// Bytecode may unlock in any order, which leaves released records under live ones.
void pop_released_records(Thread& thread) {
  while (thread.lock_top != thread.lock_base && thread.lock_top[-1].object == nullptr) {
    --thread.lock_top;
  }
}

// Returns where the object is once it has lost any bias.
[[nodiscard]] Object* check_owner(Thread& thread, Object* object) {
  object = without_bias(thread, object);
  if (!holds_lock(thread, object)) {
    throw_java(thread, errors::kIllegalMonitorState, "current thread is not owner");
  }
  return object;
}

bool try_lock_in_any_state(Thread& thread, Frame* frame, Object* object) {
  if (try_lock(thread, frame, object)) {
    return true;
  }
  const MarkWord mark = object->mark();
  if (thread.lock_top == thread.lock_limit) {
    return false;
  }
  if (mark.is(State::kStackLocked) && uses_fast_locks() && has_fast_lock_record(thread, object)) {
    *thread.lock_top++ = {kRecursiveLock, object, frame};
    return true;
  }
  if (!mark.is(State::kInflated)) {
    return mark.is(State::kBiased) && try_lock_biased(thread, frame, object);
  }
  if (!inflate(object).try_enter(thread)) {
    return false;
  }
  push_monitor_record(thread, frame, object);
  return true;
}

}  // namespace

bool has_fast_lock_record(const Thread& thread, const Object* object) {
  return std::any_of(thread.lock_base, thread.lock_top, [&](const LockRecord& record) {
    return record.object == object && record.displaced == kFastLock;
  });
}

bool lock_if_free(Thread& thread, Frame* frame, Object* object) {
  if (!try_lock_in_any_state(thread, frame, object)) {
    return false;
  }
  report(MarkEvent::kLocked, object);
  return true;
}

void lock(Thread& thread, Frame* frame, Object* object) {
  if (lock_if_free(thread, frame, object)) {
    return;
  }
  if (thread.lock_top == thread.lock_limit) {
    throw_stack_overflow(thread);
  }
  if (object->mark().is(State::kBiased)) {
    return lock(thread, frame, revoke_bias(thread, object));
  }
  if (thread.continuation != nullptr && frame == thread.top_frame) [[unlikely]] {
    const Root wanted(thread, object);
    if (thread.continuation->leave_until_locked(thread, wanted)) {
      return note_monitor_entered(thread, frame, wanted);
    }
    object = wanted;
  }
  push_monitor_record(thread, frame, object);  // First, so that it roots the object while this blocks.
  inflate(object).enter(thread);
  report(MarkEvent::kLocked, thread.lock_top[-1].object);
}

bool unlock_if_held(Thread& thread, Frame* frame, Object* object) {
  for (LockRecord* record = thread.lock_top - 1; record->frame == frame; --record) {
    if (record->object == object) {
      release(*record);
      pop_released_records(thread);
      return true;
    }
  }
  return false;
}

void unlock(Thread& thread, Frame* frame, Object* object) {
  if (!unlock_if_held(thread, frame, object)) {
    throw_java(thread, errors::kIllegalMonitorState);
  }
}

bool unlock_oldest(Thread& thread, Frame* frame) {
  LockRecord* oldest = thread.lock_top;
  while (oldest[-1].frame == frame) {
    --oldest;
  }
  if (oldest == thread.lock_top || oldest->object == nullptr) {
    return false;
  }
  release(*oldest);
  pop_released_records(thread);
  return true;
}

int unlock_all(Thread& thread, Frame* frame) {
  int count = 0;
  for (; holds_locks(thread, frame); --thread.lock_top) {
    if (thread.lock_top[-1].object != nullptr) {
      release(thread.lock_top[-1]);
      ++count;
    }
  }
  return count;
}

void note_monitor_entered(Thread& thread, Frame* frame, Object* object) {
  push_monitor_record(thread, frame, object);
  report(MarkEvent::kLocked, object);
}

void move_lock_to_monitor(Thread& thread, LockRecord& record) {
  if (record.object == nullptr) {
    return;
  }
  Monitor& monitor = inflate(without_bias(thread, record.object));
  if (record.displaced != kRecursiveLock) {
    monitor.name_owner(thread);
    record.displaced = kMonitorLock;
  }
}

void lock_unstructured(Thread& thread, Object* object) {
  const Root keep_alive(thread, without_bias(thread, object));
  inflate(keep_alive.get()).enter(thread);
  ++thread.unstructured_locks;
  report(MarkEvent::kLocked, keep_alive);
}

void unlock_unstructured(Thread& thread, Object* object) {
  object = check_owner(thread, object);
  if (thread.unstructured_locks == 0) {
    throw_java(thread, errors::kIllegalMonitorState, "the lock was not taken through JNI");
  }
  inflate(object).exit();
  --thread.unstructured_locks;
  report(MarkEvent::kUnlocked, object);
}

void unlock_all_unstructured(Thread& thread) {
  if (std::exchange(thread.unstructured_locks, 0) > 0) {
    the_runtime().monitors().release_all_owned_by(thread);
  }
}

ObjectLock::ObjectLock(Thread& thread, Object* object) : thread_(thread) {
  lock(thread_, identity(), object);
}

ObjectLock::~ObjectLock() {
  unlock_all(thread_, identity());
}

bool holds_lock(Thread& thread, Object* object) {
  object = without_bias(thread, object);
  const MarkWord mark = object->mark();
  if (mark.is(State::kUnlocked)) {
    return false;
  }
  if (mark.is(State::kStackLocked) && uses_fast_locks()) {
    return has_fast_lock_record(thread, object);
  }
  if (mark.is(State::kStackLocked) && mark != MarkWord::inflating()) {
    return thread.owns(mark.address<LockRecord>());
  }
  return inflate(object).is_owned_by(thread);
}

void wait(Thread& thread, Object* object, Deadline deadline) {
  object = check_owner(thread, object);
  ClassLibrary& library = the_runtime().library();
  const Root keep_alive(thread, object);
  // A notified thread returns normally and stays interrupted, or the notification would be lost (JLS 17.2.4).
  const bool was_notified =
      !library.is_interrupted(thread, /*clear=*/false) && inflate(object).wait(thread, deadline);
  thread.poll();
  if (!was_notified && library.is_interrupted(thread, /*clear=*/true)) {
    throw_java(thread, errors::kInterrupted);
  }
}

void notify(Thread& thread, Object* object, bool all) {
  object = check_owner(thread, object);
  if (object->mark().is(State::kInflated)) {  // Otherwise nobody has ever waited.
    inflate(object).notify(all);
  }
}

uint32_t identity_hash(Thread& thread, Object* object) {
  const heap::MarkStyle style = object_model.mark_style();
  MarkWord mark = object->mark();
  for (; !mark.is_displaced(style); mark = object->mark()) {
    if (mark.is(State::kBiased)) {
      object = revoke_bias(thread, object);  // The hash goes where the thread was.
    } else if (mark.hash(style) != 0) {
      return mark.hash(style);
    } else if (object->compare_and_set_mark(mark, mark.with_hash(style, thread.next_identity_hash()))) {
      report(MarkEvent::kHashed, object);
    }
  }
  if (const auto* record = mark.address<LockRecord>();
      thread.owns(record) && record->displaced.hash(style) != 0) {
    return record->displaced.hash(style);
  }
  // A lock record may be copied by an inflating thread at any moment, so it cannot take the hash.
  std::atomic<MarkWord>& displaced = inflate(object).displaced;
  mark = displaced.load();
  if (mark.hash(style) == 0 &&
      displaced.compare_exchange_strong(mark, mark.with_hash(style, thread.next_identity_hash()))) {
    report(MarkEvent::kHashed, object);
  }
  return displaced.load().hash(style);
}

}  // namespace edenvm::runtime
