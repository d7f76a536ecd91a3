// An OS thread that runs Java code. At any moment it is either *running*, when it may touch objects and the
// world cannot be stopped without its consent, or *safe*, when it is blocked or in native code and must not.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "heap/allocation/tlab.hpp"
#include "runtime/classes/metadata.hpp"
#include "runtime/objects/root.hpp"
#include "runtime/stack/frame_store.hpp"
#include "runtime/stack/slot.hpp"
#include "runtime/threads/event.hpp"

namespace edenvm::runtime {

struct AllocationLog;
class Continuation;

// One locking of an object by a frame. A stack-locked mark word points here.
struct LockRecord {
  heap::MarkWord displaced;  // The object's unlocked mark, or one of the constants in synchronization.hpp.
  Object* object;            // Null once released.
  Frame* frame;
};

// Java code that the VM runs for its own ends. What that allocates is not the program's own doing.
enum class VmTask : uint8_t { kNone, kLoading, kLinking };

class alignas(heap::MarkWord::kThreadAlignment) Thread {
 public:
  // What other threads may ask of this one; it looks at its next poll.
  enum Request : uint32_t { kSafepoint = 1, kSuspend = 2, kAsyncException = 4, kAwaitTurn = 8 };
  static constexpr uint32_t kBlockingRequests = kSafepoint | kSuspend | kAwaitTurn;

  // Starts safe and unknown to the ThreadList. Throws std::bad_alloc if the stack cannot be mapped.
  explicit Thread(size_t stack_bytes);
  ~Thread();
  Thread(const Thread&) = delete;

  // Null on a thread that is not attached.
  static Thread* current();

  // What the interpreter reads.
  heap::Tlab tlab;
  std::atomic<uint32_t> requests = 0;
  Frame* top_frame = nullptr;  // The fast tier updates it only before it calls out.
  Frame* stack_limit;          // No frame may begin above this.
  LockRecord* lock_top;        // The first unused record.
  LockRecord* lock_base;
  LockRecord* lock_limit;
  int64_t slice_left = 0;  // In a repeatable run, the bytecode left to this turn.
  FrameStore frame_store;
  // For a debugger: this frame and those below it stay in the switch tier, which reports each instruction.
  const Frame* stepped_up_to = nullptr;

  Object* java_thread = nullptr;
  Object* virtual_thread = nullptr;  // The one that this thread is carrying.
  Object* scoped_value_cache = nullptr;
  Continuation* continuation = nullptr;  // The innermost one that is running here.
  const void* lock_owner = this;  // What a Monitor calls its owner. A virtual thread may bring its own.
  Object* pending_exception = nullptr;
  Object* async_exception = nullptr;  // From Thread.stop.
  bool is_daemon = false;
  int unstructured_locks = 0;  // Taken through JNI and not yet released.
  Event wakeup;                // For sleep and wait.
  Event permit;                // For park.
  std::unique_ptr<RootSource> jni_environment;
  // The classes whose supertypes this thread is loading, to find circles.
  std::vector<const Klass*> classes_being_defined;
  VmTask vm_task = VmTask::kNone;
  Attachment trace_state;  // The recorder's.
  std::atomic<AllocationLog*> allocation_log = nullptr;

  Slot* stack_base() const { return stack_base_; }
  bool owns(const void* lock_record) const { return lock_record >= lock_base && lock_record < lock_limit; }
  // Whether so little of the C++ stack is left that Java must not be entered again.
  bool is_native_stack_low() const { return __builtin_frame_address(0) < native_stack_limit_; }

  // What Thread.currentThread returns.
  Object* current_java_thread() const { return virtual_thread != nullptr ? virtual_thread : java_thread; }
  Object* take_exception() { return std::exchange(pending_exception, nullptr); }
  uint32_t next_identity_hash();

  // Safepoints.

  bool should_poll() const { return requests.load(std::memory_order_relaxed) != 0; }
  // Answers all requests: may block, collect, and throw what Thread.stop sent.
  void poll();
  bool is_safe() const { return safe_.load(); }
  void become_safe() { safe_.store(true, std::memory_order_release); }

  // Waits for the end of a safepoint or a suspension, and for its turn. Never throws.
  void become_running() {
    safe_.store(false);
    if ((requests.load() & kBlockingRequests) != 0) [[unlikely]] {
      block_for_requests();
    }
  }

  void visit_roots(heap::RootVisitor& collector);
  // The same, but those that hold an object in a frame are shown as they are.
  void visit_all_roots(heap::RootVisitor& visitor);

 private:
  friend class Root;
  friend class ThreadList;

  void bind_to_os_thread();
  static void unbind();
  void release_stack();
  void block_for_requests();

  std::atomic<bool> safe_ = true;
  Root* roots_ = nullptr;
  Slot* stack_base_;
  void* mapping_ = nullptr;
  size_t mapped_bytes_;
  const void* native_stack_limit_ = nullptr;
  std::array<uint32_t, 4> hash_state_;
};

// While this lives the thread is safe: it may block for long, and objects may move.
class SafeRegion {
 public:
  explicit SafeRegion(Thread& thread) : thread_(thread) { thread_.become_safe(); }
  ~SafeRegion() { thread_.become_running(); }
  SafeRegion(const SafeRegion&) = delete;

 private:
  Thread& thread_;
};

// While this lives the thread is in that task, unless it was in one already: the outermost counts.
class VmTaskScope {
 public:
  VmTaskScope(Thread& thread, VmTask vm_task) : thread_(thread), outer_(thread.vm_task) {
    thread_.vm_task = outer_ == VmTask::kNone ? vm_task : outer_;
  }
  ~VmTaskScope() { thread_.vm_task = outer_; }
  VmTaskScope(const VmTaskScope&) = delete;

 private:
  Thread& thread_;
  VmTask outer_;
};

}  // namespace edenvm::runtime
