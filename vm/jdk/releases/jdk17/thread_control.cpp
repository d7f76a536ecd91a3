// Thread.stop, suspend and resume, which later releases have given up.
#include "runtime/runtime.hpp"
#include "runtime/threads/blocking.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/releases/jdk17/jdk17.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jdk::jdk17 {
namespace {

using jni::in_vm;
using jni::object_of;
using jni::required_object;

EDENVM_JDK_MEMBER JdkField<bool> thread_stillborn(thread_class, "stillborn", kOnly17);

runtime::ThreadList& all_threads() {
  return runtime::the_runtime().threads();
}

}  // namespace

bool Jdk17::was_stopped_before_start(Object* java_thread) const {
  return thread_stillborn.get(java_thread);
}

EDENVM_EXPORT void JVM_StopThread(JNIEnv* env, jobject java_thread, jobject throwable) {
  in_vm(env, [&](Thread& thread) {
    Object* exception = required_object(thread, throwable);
    if (object_of(java_thread) == thread.java_thread) {
      runtime::throw_java(thread, exception);
    }
    all_threads().stop_the_world("ThreadStop", [&] {
      Thread* target = thread_of(object_of(java_thread));
      if (target == nullptr) {
        thread_stillborn.set(object_of(java_thread), true);  // If it is started later, it ends at once.
        return;
      }
      target->async_exception = object_of(throwable);
      target->requests |= Thread::kAsyncException;
      runtime::wake(*target);
    });
  });
}

// The target is stopped when it is asked, so it runs no more Java code once this returns. A thread that
// suspends itself blocks on its way back from this native method.
EDENVM_EXPORT void JVM_SuspendThread(JNIEnv* env, jobject java_thread) {
  in_vm(env, [&](Thread& /*thread*/) {
    all_threads().stop_the_world("ThreadSuspend", [&] {
      if (Thread* target = thread_of(object_of(java_thread))) {
        target->requests |= Thread::kSuspend;
      }
    });
  });
}

EDENVM_EXPORT void JVM_ResumeThread(JNIEnv* env, jobject java_thread) {
  in_vm(env, [&](Thread& /*thread*/) {
    if (Thread* target = thread_of(object_of(java_thread))) {
      all_threads().withdraw(*target, Thread::kSuspend);
    }
  });
}

}  // namespace edenvm::vm::jdk::jdk17
