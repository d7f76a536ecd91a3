// The natives of System and Runtime: clocks, memory, processors and halting.
#include <algorithm>
#include <atomic>
#include <chrono>

#include "heap/processors.hpp"
#include "runtime/objects/array_copy.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/synchronization.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jni/environment.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

using jni::in_vm;
using jni::object_of;
using std::chrono::milliseconds;

constinit std::atomic<runtime::Clock::duration> uptime_at_requested_collection{};

// For the functions that are given no JNIEnv.
heap::HeapUsage heap_usage() {
  const jni::VmEntry entry(*Thread::current());
  return runtime::the_runtime().heap().usage();
}

}  // namespace

EDENVM_EXPORT jlong JVM_CurrentTimeMillis(JNIEnv* /*env*/, jclass /*system*/) {
  return runtime::scheduler().read_wall_clock() / milliseconds(1);
}

EDENVM_EXPORT jlong JVM_NanoTime(JNIEnv* /*env*/, jclass /*system*/) {
  return runtime::scheduler().read_steady_clock().count();
}

// The nanoseconds since a given second of the epoch, or -1 if that is 2^32 seconds or more away.
EDENVM_EXPORT jlong JVM_GetNanoTimeAdjustment(JNIEnv* /*env*/, jclass /*vm*/, jlong since_second) {
  constexpr int64_t kReach = int64_t{1} << 32;
  const int64_t now = runtime::scheduler().read_wall_clock().count();
  const int64_t second = now / std::nano::den;
  if (since_second <= second - kReach || since_second >= second + kReach) {
    return -1;
  }
  return now - since_second * std::nano::den;
}

EDENVM_EXPORT void JVM_ArrayCopy(JNIEnv* env, jclass /*system*/, jobject source, jint source_index,
                                 jobject target, jint target_index, jint length) {
  in_vm(env, [&](Thread& thread) {
    runtime::copy_array(thread, {object_of(source), source_index, object_of(target), target_index, length});
  });
}

EDENVM_EXPORT jint JVM_IHashCode(JNIEnv* env, jobject handle) {
  return in_vm(env, [&](Thread& thread) {
    Object* object = object_of(handle);
    return object == nullptr ? 0 : runtime::identity_hash(thread, object);
  });
}

EDENVM_EXPORT jstring JVM_InternString(JNIEnv* env, jstring handle) {
  return in_vm(env, [&](Thread& thread) {
    Object* string = object_of(handle);
    return jni::to_handle<jstring>(thread, string == nullptr ? nullptr : intern(string));
  });
}

EDENVM_EXPORT void JVM_GC() {
  if (!options().disable_explicit_gc) {
    const jni::VmEntry entry(*Thread::current());
    runtime::the_runtime().heap().collect();
    uptime_at_requested_collection = runtime::scheduler().uptime();
  }
}

// How long any object can have gone unexamined. RMI asks, and calls System.gc() if it is too long. Full
// collections that nobody asked for are not counted, so this errs on the long side.
EDENVM_EXPORT jlong JVM_MaxObjectInspectionAge() {
  return (runtime::scheduler().uptime() - uptime_at_requested_collection.load()) / milliseconds(1);
}

EDENVM_EXPORT jlong JVM_TotalMemory() {
  return heap_usage().capacity;
}

EDENVM_EXPORT jlong JVM_FreeMemory() {
  const heap::HeapUsage usage = heap_usage();
  return usage.capacity - usage.used;
}

EDENVM_EXPORT jlong JVM_MaxMemory() {
  return heap_usage().max_capacity;
}

EDENVM_EXPORT jint JVM_ActiveProcessorCount() {
  if (options().active_processor_count != 0) {
    return options().active_processor_count;
  }
  return heap::available_processors();
}

EDENVM_EXPORT jboolean JVM_IsUseContainerSupport() {
  return options().use_container_support ? JNI_TRUE : JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_SupportsCX8() {
  return std::atomic<int64_t>::is_always_lock_free;
}

// HotSpot writes its flight recording and class archive here; edenvm has neither.
EDENVM_EXPORT void JVM_BeforeHalt() {}

EDENVM_EXPORT void JVM_Halt(jint status) {
  const jni::VmEntry entry(*Thread::current());
  halt(status);
}

}  // namespace edenvm::vm::jdk
