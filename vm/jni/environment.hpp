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

// Of a local, global or weak handle, or null. The thread must be running.
Object* object_of(jobject handle);

// A handle that lasts until the native method returns. Null gives null. Never collects.
jobject new_local_handle(Thread& thread, Object* object);

template <class Handle = jobject>
Handle to_handle(Thread& thread, Object* object) {
  return static_cast<Handle>(new_local_handle(thread, object));
}

// While this lives, the thread that called from native code is running.
class VmEntry {
 public:
  explicit VmEntry(Thread& thread);
  ~VmEntry();
  VmEntry(const VmEntry&) = delete;
};

// Runs `body(thread)` in the VM. If it throws a Java exception, that stays pending and the result is zero.
template <class Body>
auto in_vm(JNIEnv* env, Body body) -> std::invoke_result_t<Body, Thread&> {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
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

}  // namespace edenvm::vm::jni

// Declares a function that libjvm.so exports to the JDK's libraries.
#define EDENVM_EXPORT extern "C" [[gnu::visibility("default")]]
