// All live threads at one safepoint: their stacks, the locks that they hold and await, and their deadlocks.
// Taking it allocates nothing in the heap, and it keeps the objects and classes that it names alive.
#pragma once

#include <functional>
#include <vector>

#include "runtime/unloading/kept_classes.hpp"
#include "vm/jdk/census.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk::management {

// A global root, which may hold null.
using Kept = Object* const*;

struct HeldMonitor {
  static constexpr int32_t kInNoFrame = -1;  // Taken through JNI or by the VM.

  Kept object;
  int32_t depth;  // Of its frame in the stack.
};

struct ThreadState {
  enum class Wait : uint8_t { kNone, kToEnter, kInWait, kToReenter, kParked };

  const void* address;  // Of the VM's thread, which may have ended since.
  Kept java_thread;
  int64_t id;
  int32_t status_bits;  // As Thread has them.
  bool is_suspended;
  bool is_in_native;
  ThreadRecord record;

  Wait wait = Wait::kNone;
  Kept awaited = nullptr;              // The monitor's object, or what LockSupport.park was given.
  const void* monitor = nullptr;       // The awaited one's address.
  const ThreadState* owner = nullptr;  // Of what is awaited.

  std::vector<TraceEntry> stack = {};
  // Innermost first. As in HotSpot's dumps, the one that `wait` has released is among them.
  std::vector<HeldMonitor> monitors = {};
  std::vector<Kept> synchronizers = {};  // The locks of java.util.concurrent.
};

// Each thread awaits the next, and the last the first.
using Deadlock = std::vector<const ThreadState*>;

class ThreadSurvey {
 public:
  struct Request {
    size_t depth = SIZE_MAX;
    bool monitors = false;
    bool synchronizers = false;            // Walks the whole heap.
    std::function<void()> meanwhile = {};  // Runs at the same safepoint.
  };

  // Stops the world.
  explicit ThreadSurvey(const Request& request);
  ~ThreadSurvey();
  ThreadSurvey(const ThreadSurvey&) = delete;

  // In the order in which they started.
  const std::vector<ThreadState>& threads() const { return threads_; }
  const ThreadState* find(int64_t id) const;
  std::vector<Deadlock> deadlocks(bool with_synchronizers) const;

 private:
  Kept keep(Object* object);
  ThreadState* state_of(const Thread* thread);
  void add_thread(const Thread& thread, const ThreadRecord& record);
  void find_awaited_monitors();
  void find_park_blocker(ThreadState& state);
  void read_stack(const Thread& thread, ThreadState& state, const Request& request);
  void add_unstructured_monitors(const Thread& thread, ThreadState& state);
  void find_synchronizers();

  std::vector<ThreadState> threads_;
  std::vector<Object**> roots_;
  runtime::KeptClasses classes_;
};

// Thread.getId.
int64_t id_of(Object* java_thread);

}  // namespace edenvm::vm::jdk::management
