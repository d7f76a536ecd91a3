#include "vm/jdk/management/thread_survey.hpp"

#include <algorithm>
#include <unordered_map>

#include "interpreter/stack_reader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/monitor.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/heap_scan.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::Frame;
using runtime::LockRecord;
using runtime::the_runtime;
using runtime::ThreadStatus;
using Wait = ThreadState::Wait;

EDENVM_JDK_MEMBER JdkField<int64_t> thread_id(thread_class, "tid");
EDENVM_JDK_MEMBER JdkField<Object*> park_blocker(thread_class, "parkBlocker");
constinit JdkClass synchronizer_class("java/util/concurrent/locks/AbstractOwnableSynchronizer");
EDENVM_JDK_MEMBER JdkField<Object*> synchronizer_owner(synchronizer_class, "exclusiveOwnerThread");

const Thread& thread_at(const ThreadState& state) {
  return *static_cast<const Thread*>(state.address);
}

bool is_in_jni_function(const Thread& thread) {
  const interpreter::StackReader top(thread);
  return !top.done() && top.method().is_native() && top.method().vm_native == nullptr;
}

}  // namespace

int64_t id_of(Object* java_thread) {
  return thread_id.get(java_thread);
}

ThreadSurvey::ThreadSurvey(const Request& request) {
  the_runtime().threads().stop_the_world("ThreadDump", [&] {
    for (const auto& thread : the_runtime().threads().all()) {
      // One that is being attached has no id until its constructor ends.
      if (const auto record = record_of(*thread); record && id_of(thread->java_thread) != 0) {
        add_thread(*thread, *record);
      }
    }
    find_awaited_monitors();
    for (ThreadState& state : threads_) {
      find_park_blocker(state);
      read_stack(thread_at(state), state, request);
    }
    if (request.synchronizers) {
      find_synchronizers();
    }
    if (request.meanwhile) {
      request.meanwhile();
    }
  });
}

ThreadSurvey::~ThreadSurvey() {
  for (Object** root : roots_) {
    the_runtime().global_roots().remove(root);
  }
}

Kept ThreadSurvey::keep(Object* object) {
  return roots_.emplace_back(the_runtime().global_roots().add(object));
}

const ThreadState* ThreadSurvey::find(int64_t id) const {
  const auto found = std::ranges::find(threads_, id, &ThreadState::id);
  return found == threads_.end() ? nullptr : &*found;
}

ThreadState* ThreadSurvey::state_of(const Thread* thread) {
  const auto found = std::ranges::find(threads_, thread, &ThreadState::address);
  return found == threads_.end() ? nullptr : &*found;
}

void ThreadSurvey::add_thread(const Thread& thread, const ThreadRecord& record) {
  threads_.push_back({.address = &thread,
                      .java_thread = keep(thread.java_thread),
                      .id = id_of(thread.java_thread),
                      .status_bits = status_bits_of(thread.java_thread),
                      .is_suspended = (thread.requests & Thread::kSuspend) != 0,
                      .is_in_native = record.status == ThreadStatus::kRunnable && is_in_jni_function(thread),
                      .record = record});
}

// A thread that is safe may take a free monitor even now, and then awaits nothing.
void ThreadSurvey::find_awaited_monitors() {
  for (const auto& monitor : the_runtime().monitors().all()) {
    const auto note = [&](const Thread* thread, bool has_called_wait) {
      ThreadState* state = state_of(thread);
      if (state == nullptr || state->wait != Wait::kNone || monitor->is_owned_by(*thread)) {
        return;
      }
      const bool is_blocked = state->record.status == ThreadStatus::kBlocked;
      state->wait = !has_called_wait ? Wait::kToEnter : is_blocked ? Wait::kToReenter : Wait::kInWait;
      state->awaited = keep(monitor->object());
      state->monitor = monitor.get();
      const auto owner = std::ranges::find_if(threads_, [&](const ThreadState& other) {
        return &other != state && monitor->is_owned_by(thread_at(other));
      });
      state->owner = owner == threads_.end() ? nullptr : &*owner;
    };
    for (const Thread* thread : monitor->waiting_threads()) {
      note(thread, /*has_called_wait=*/true);
    }
    for (const Thread* thread : monitor->entering_threads()) {
      note(thread, /*has_called_wait=*/false);
    }
  }
}

void ThreadSurvey::find_park_blocker(ThreadState& state) {
  Object* blocker = park_blocker.get(*state.java_thread);
  const ThreadStatus status = state.record.status;
  if (blocker == nullptr || (status != ThreadStatus::kParked && status != ThreadStatus::kTimedParked)) {
    return;
  }
  state.wait = Wait::kParked;
  state.awaited = keep(blocker);
  if (Object* owner = synchronizer_class.has_instance(blocker) ? synchronizer_owner.get(blocker) : nullptr) {
    state.owner = state_of(thread_of(owner));
  }
}

void ThreadSurvey::read_stack(const Thread& thread, ThreadState& state, const Request& request) {
  std::unordered_map<const Frame*, int32_t> depths;
  for (Frame* frame = thread.top_frame; frame != nullptr && state.stack.size() < request.depth;
       frame = runtime::caller_of(*frame)) {
    if (!frame->is_entry() && !frame->method->is_hidden) {
      if (request.monitors && thread.lock_top != thread.lock_base) {
        depths[frame] = static_cast<int32_t>(state.stack.size());
      }
      state.stack.push_back({frame->method, frame->bci()});
      classes_.add(*frame->method->owner);
    }
  }
  if (!request.monitors) {
    return;
  }
  for (const LockRecord* record = thread.lock_top; record-- != thread.lock_base;) {
    // The record of a lock is pushed before the lock is taken.
    if (record->object == nullptr || (state.wait == Wait::kToEnter && record->object == *state.awaited)) {
      continue;
    }
    const auto depth = depths.find(record->frame);
    state.monitors.push_back(
        {keep(record->object), depth == depths.end() ? HeldMonitor::kInNoFrame : depth->second});
  }
  if (thread.unstructured_locks != 0) {
    add_unstructured_monitors(thread, state);
  }
}

void ThreadSurvey::add_unstructured_monitors(const Thread& thread, ThreadState& state) {
  for (const auto& monitor : the_runtime().monitors().all()) {
    const auto is_this = [&](const HeldMonitor& held) { return *held.object == monitor->object(); };
    if (monitor->object() != nullptr && monitor->is_owned_by(thread) &&
        std::ranges::none_of(state.monitors, is_this)) {
      state.monitors.push_back({keep(monitor->object()), HeldMonitor::kInNoFrame});
    }
  }
}

// Only the lock knows its owner.
void ThreadSurvey::find_synchronizers() {
  const Klass* klass = synchronizer_class.if_loaded();
  if (klass == nullptr) {
    return;
  }
  for_each_object([&](Object* object) {
    if (Object* owner = runtime::is_instance(object, *klass) ? synchronizer_owner.get(object) : nullptr) {
      const auto state =
          std::ranges::find(threads_, owner, [](const ThreadState& each) { return *each.java_thread; });
      if (state != threads_.end()) {
        state->synchronizers.push_back(keep(object));
      }
    }
  });
}

// A thread awaits at most one other, so a walk from it ends, joins an earlier walk, or closes a circle.
std::vector<Deadlock> ThreadSurvey::deadlocks(bool with_synchronizers) const {
  std::vector<Deadlock> circles;
  std::vector<bool> is_seen(threads_.size());
  for (const ThreadState& first : threads_) {
    Deadlock walk;
    const ThreadState* next = &first;
    while (next != nullptr && !is_seen[next - threads_.data()]) {
      is_seen[next - threads_.data()] = true;
      walk.push_back(next);
      const bool is_stuck = next->wait == Wait::kParked ? with_synchronizers : next->wait != Wait::kInWait;
      next = is_stuck ? next->owner : nullptr;
    }
    if (const auto start = std::ranges::find(walk, next); start != walk.end()) {
      circles.emplace_back(start, walk.end());
    }
  }
  return circles;
}

}  // namespace edenvm::vm::jdk::management
