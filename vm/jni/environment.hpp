// The border between native code and the VM. Native code runs with its thread safe and holds objects only
// through handles; every JNI and JVM_* function crosses over with `in_vm`.
#pragma once

#include <jni.h>

#include <type_traits>

#include "runtime/threads/thread.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jni {

// Made at first use.
JNIEnv* environment_of(Thread& thread);
Thread& thread_of(JNIEnv* env);

// Of a local, global or weak handle, or null. The thread must be running, or hold a pin.
Object* object_of(jobject handle);

// A handle that lasts until the native method returns. Null gives null. Never collects.
jobject new_local_handle(Thread& thread, Object* object);

template <class Handle = jobject>
Handle to_handle(Thread& thread, Object* object) {
  return static_cast<Handle>(new_local_handle(thread, object));
}

// While this lives the thread is running. It may be so already.
class VmEntry {
 public:
  explicit VmEntry(Thread& thread) : thread_(thread), was_safe_(thread.is_safe()) {
    if (was_safe_) {
      thread_.become_running();
    }
  }

  ~VmEntry() {
    if (was_safe_) {
      thread_.become_safe();
    }
  }

  VmEntry(const VmEntry&) = delete;

 private:
  Thread& thread_;
  bool was_safe_;
};

// Hides the pending exception from Java code that runs meanwhile, and puts it back unless there is a newer
// one.
class ExceptionSetAside {
 public:
  explicit ExceptionSetAside(Thread& thread) : thread_(thread), exception_(thread, thread.take_exception()) {}

  ~ExceptionSetAside() {
    if (thread_.pending_exception == nullptr) {
      thread_.pending_exception = exception_;
    }
  }

 private:
  Thread& thread_;
  Root exception_;
};

// Runs `body(thread)` in the VM. If it throws a Java exception, that stays pending and the result is zero.
template <class Body>
auto in_vm(JNIEnv* env, Body body) -> std::invoke_result_t<Body, Thread&> {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
  const ExceptionSetAside earlier(thread);
  try {
    return body(thread);
  } catch (const runtime::JavaException&) {
    return std::invoke_result_t<Body, Thread&>();
  }
}

// Finds the JNI function of a native method if need be, and calls it. Throws what that leaves pending.
Slot call_native(Thread& thread, Method& method, Slot* arguments);

// Loads the JDK's libjava, whose natives the boot classes need. Throws BootError.
void load_java_library(Thread& thread);
// Null if libjava has no such symbol.
void* find_in_java_library(const char* symbol);

// Whether this is one of the JNI_VERSION constants up to JNI_VERSION_10.
bool is_supported_version(jint version);

}  // namespace edenvm::vm::jni

// Declares a function that libjvm.so exports to the JDK's libraries.
#define EDENVM_EXPORT extern "C" [[gnu::visibility("default")]]
