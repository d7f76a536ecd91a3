// The natives of java.lang.Thread.
#include "vm/jdk/threads.hpp"

#include <unistd.h>

#include <optional>
#include <vector>

#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/blocking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/synchronization.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/kept_classes.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jdk {
namespace {

using jni::in_vm;
using jni::object_of;
using jni::required_object;

constinit JdkClass stack_trace_element_class("java/lang/StackTraceElement");

runtime::ThreadList& all_threads() {
  return runtime::the_runtime().threads();
}

// Empty where the element is null or its thread is not alive.
std::vector<std::optional<std::vector<TraceEntry>>> capture_stacks(jobjectArray java_threads,
                                                                   runtime::KeptClasses& kept) {
  std::vector<std::optional<std::vector<TraceEntry>>> stacks(runtime::array_length(object_of(java_threads)));
  all_threads().stop_the_world("ThreadDump", [&] {
    for (size_t index = 0; index < stacks.size(); ++index) {
      Object* java_thread = runtime::load_element(object_of(java_threads), index);
      if (const Thread* target = java_thread == nullptr ? nullptr : thread_of(java_thread)) {
        stacks[index] = capture_own_stack(*target);
        for (const TraceEntry entry : *stacks[index]) {
          kept.add(*entry.method->owner);
        }
      }
    }
  });
  return stacks;
}

}  // namespace

EDENVM_EXPORT void JVM_StartThread(JNIEnv* env, jobject java_thread) {
  in_vm(env, [&](Thread& thread) { start_thread(thread, object_of(java_thread)); });
}

EDENVM_EXPORT jboolean JVM_IsThreadAlive(JNIEnv* env, jobject java_thread) {
  return in_vm(env, [&](Thread& /*thread*/) { return thread_of(object_of(java_thread)) != nullptr; });
}

// Thread keeps the number itself. As with HotSpot on Linux, the scheduler is not told.
EDENVM_EXPORT void JVM_SetThreadPriority(JNIEnv* /*env*/, jobject /*java_thread*/, jint /*priority*/) {}

EDENVM_EXPORT void JVM_Yield(JNIEnv* env, jclass /*thread_class*/) {
  in_vm(env, [](Thread& thread) { runtime::scheduler().yield(thread); });
}

EDENVM_EXPORT void JVM_Sleep(JNIEnv* env, jclass /*thread_class*/, jlong milliseconds) {
  in_vm(env, [&](Thread& thread) {
    if (milliseconds < 0) {
      runtime::throw_java(thread, errors::kIllegalArgument, "timeout value is negative");
    }
    runtime::sleep(thread, runtime::deadline_after(milliseconds, std::chrono::milliseconds(1)));
  });
}

EDENVM_EXPORT jobject JVM_CurrentThread(JNIEnv* env, jclass /*thread_class*/) {
  return in_vm(env, [](Thread& thread) { return jni::to_handle(thread, thread.current_java_thread()); });
}

// Thread.interrupt has set the flag already.
EDENVM_EXPORT void JVM_Interrupt(JNIEnv* env, jobject java_thread) {
  in_vm(env, [&](Thread& /*thread*/) {
    if (Thread* target = thread_of(object_of(java_thread))) {
      runtime::wake(*target);
    }
  });
}

EDENVM_EXPORT jboolean JVM_HoldsLock(JNIEnv* env, jclass /*thread_class*/, jobject object) {
  return in_vm(env,
               [&](Thread& thread) { return runtime::holds_lock(thread, required_object(thread, object)); });
}

EDENVM_EXPORT jobjectArray JVM_GetAllThreads(JNIEnv* env, jclass /*thread_class*/) {
  return in_vm(env, [](Thread& thread) {
    std::vector<jobject> alive;
    all_threads().stop_the_world("GetAllThreads", [&] {
      for (const std::unique_ptr<Thread>& other : all_threads().all()) {
        if (other->java_thread != nullptr && thread_of(other->java_thread) != nullptr) {
          alive.push_back(jni::to_handle(thread, other->java_thread));
        }
      }
    });
    Object* array = runtime::allocate_array_of(thread, thread_class.loaded(thread), alive.size());
    for (size_t index = 0; index < alive.size(); ++index) {
      runtime::store_element(array, index, object_of(alive[index]));
    }
    return jni::to_handle<jobjectArray>(thread, array);
  });
}

EDENVM_EXPORT jobjectArray JVM_DumpThreads(JNIEnv* env, jclass /*thread_class*/, jobjectArray java_threads) {
  return in_vm(env, [&](Thread& thread) {
    if (runtime::array_length(required_object(thread, java_threads)) == 0) {
      runtime::throw_java(thread, errors::kIllegalArgument);
    }
    runtime::KeptClasses kept;
    const auto stacks = capture_stacks(java_threads, kept);
    Klass& trace_class = runtime::array_class_of(thread, stack_trace_element_class.loaded(thread));
    const Root traces(thread, runtime::allocate_array_of(thread, trace_class, stacks.size()));
    for (size_t index = 0; index < stacks.size(); ++index) {
      if (stacks[index]) {
        Object* trace = new_stack_trace(thread, *stacks[index]);
        runtime::store_element(traces, index, trace);
      }
    }
    return jni::to_handle<jobjectArray>(thread, traces);
  });
}

// A thread can name only itself. The first thread is left alone, since its name is the process's.
EDENVM_EXPORT void JVM_SetNativeThreadName(JNIEnv* env, jobject java_thread, jstring name) {
  in_vm(env, [&](Thread& thread) {
    if (Thread* renamed = thread_of(object_of(java_thread))) {
      runtime::the_runtime().listeners().tell(&runtime::Listener::thread_renamed, *renamed);
    }
    if (object_of(java_thread) == thread.java_thread && gettid() != getpid()) {
      name_os_thread(required_object(thread, name));
    }
  });
}

}  // namespace edenvm::vm::jdk
