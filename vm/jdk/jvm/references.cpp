// The natives of java.lang.ref.Reference.
#include "vm/jdk/jvm/references.hpp"

#include "runtime/runtime.hpp"
#include "vm/jni/environment.hpp"

namespace edenvm::vm::jdk {
namespace {

using jni::in_vm;
using jni::object_of;

constinit JdkClass reference_class("java/lang/ref/Reference");
EDENVM_JDK_MEMBER JdkField<Object*> referent(reference_class, "referent");

runtime::Event& references_became_pending() {
  static auto* event =
      new runtime::Event;  // Never destroyed: the handler waits on it until the process ends.
  return *event;
}

bool has_pending_references() {
  return runtime::the_runtime().heap().has_pending_references();
}

}  // namespace

void notify_reference_handler() {
  references_became_pending().signal();
}

EDENVM_EXPORT jobject JVM_GetAndClearReferencePendingList(JNIEnv* env) {
  return in_vm(env, [](Thread& thread) {
    return jni::to_handle(thread, runtime::the_runtime().heap().take_pending_references());
  });
}

EDENVM_EXPORT jboolean JVM_HasReferencePendingList(JNIEnv* env) {
  return in_vm(env, [](Thread& /*thread*/) { return has_pending_references(); });
}

EDENVM_EXPORT void JVM_WaitForReferencePendingList(JNIEnv* env) {
  in_vm(env, [](Thread& thread) {
    while (!has_pending_references()) {
      const runtime::SafeRegion blocked(thread);
      references_became_pending().wait(std::nullopt);
    }
  });
}

// Only some updates of JDK 17 import this.
EDENVM_EXPORT jobject JVM_ReferenceGet(JNIEnv* env, jobject reference) {
  return in_vm(env,
               [&](Thread& thread) { return jni::to_handle(thread, referent.get(object_of(reference))); });
}

EDENVM_EXPORT jboolean JVM_ReferenceRefersTo(JNIEnv* env, jobject reference, jobject object) {
  return in_vm(env,
               [&](Thread& /*thread*/) { return referent.get(object_of(reference)) == object_of(object); });
}

// Only a collector that runs beside the program would have to tell the two apart.
EDENVM_EXPORT jboolean JVM_PhantomReferenceRefersTo(JNIEnv* env, jobject reference, jobject object) {
  return JVM_ReferenceRefersTo(env, reference, object);
}

EDENVM_EXPORT void JVM_ReferenceClear(JNIEnv* env, jobject reference) {
  in_vm(env, [&](Thread& /*thread*/) { referent.set(object_of(reference), nullptr); });
}

}  // namespace edenvm::vm::jdk
