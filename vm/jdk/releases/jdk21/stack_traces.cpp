#include "vm/jdk/releases/jdk21/stack_traces.hpp"

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/kept_classes.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/continuations.hpp"
#include "vm/jdk/releases/jdk21/jdk21.hpp"
#include "vm/jdk/releases/jdk21/threads.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk::jdk21 {
namespace {

EDENVM_JDK_MEMBER JdkField<Object*> carrier_thread(virtual_thread_class, "carrierThread", kSince21);

// Nothing for a thread that is not alive, or a virtual one that is not running. The world is stopped.
std::optional<std::vector<TraceEntry>> stack_of(Object* java_thread) {
  if (!virtual_thread_class.has_instance(java_thread)) {
    const Thread* target = thread_of(java_thread);
    return target != nullptr ? std::optional(capture_own_stack(*target)) : std::nullopt;
  }
  Object* carrier = carrier_thread.get(java_thread);
  const Thread* target = carrier != nullptr ? thread_of(carrier) : nullptr;
  const bool is_running =
      target != nullptr && target->virtual_thread == java_thread && target->continuation != nullptr;
  return is_running ? std::optional(capture_stack(*target)) : std::nullopt;
}

Object* get_stack_trace(Thread& thread, Object* self) {
  const Root java_thread(thread, self);
  runtime::KeptClasses kept;
  std::optional<std::vector<TraceEntry>> stack;
  runtime::the_runtime().threads().stop_the_world("GetStackTrace", [&] {
    stack = stack_of(java_thread);
    for (const TraceEntry entry : stack.value_or(std::vector<TraceEntry>())) {
      kept.add(*entry.method->owner);
    }
  });
  return stack ? new_stack_trace(thread, *stack) : nullptr;
}

void describe_elements(Thread& thread, Object* elements, Object* backtrace, int32_t /*depth*/) {
  describe_backtrace(thread, runtime::non_null(thread, elements), backtrace);
}

void set_continuation(Thread& /*thread*/, Object* /*walker*/, int64_t anchor, Object* /*buffer*/,
                      Object* continuation) {
  divert_to(StackWalk::at(anchor), continuation);
}

constexpr Binding kThread[] = {native<get_stack_trace>("getStackTrace0")};
constexpr Binding kElement[] = {native<describe_elements>("initStackTraceElements")};
constexpr Binding kWalker[] = {
    native<set_continuation>("setContinuation", "(J[Ljava/lang/Object;Ljdk/internal/vm/Continuation;)V")};
constexpr ClassBindings kClasses[] = {
    {"java/lang/Thread", kThread}, {"java/lang/StackTraceElement", kElement}, {kStackWalker, kWalker}};

}  // namespace

void divert_to(StackWalk& walk, Object* continuation) {
  if (continuation != nullptr && !is_running(continuation)) {
    walk.divert(frames_put_aside(continuation));
  }
}

Object* walk_stack(Thread& thread, Object* walker, int64_t mode, int32_t skipped, Object* /*scope*/,
                   Object* continuation, int32_t count, int32_t start, Object* buffer) {
  const Root receiver(thread, walker);
  StackWalk walk(thread);
  divert_to(walk, continuation);
  walk.begin(thread, mode, skipped);
  return walk.call_back(thread, receiver, skipped, count, start,
                        walk.fill_with_member_names(thread, mode, count, start, buffer));
}

int32_t fetch_frames(Thread& thread, Object* /*walker*/, int64_t mode, int64_t anchor, int32_t count,
                     int32_t start, Object* buffer) {
  return StackWalk::at(anchor).fill_with_member_names(thread, mode, count, start, buffer);
}

std::span<const ClassBindings> stack_trace_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk21
