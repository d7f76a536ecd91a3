// The JVM_* functions that ask about class-data sharing. edenvm has no archive and writes none, so the
// library builds everything afresh; the functions that would write one are in unsupported.cpp.
#include "runtime/runtime.hpp"
#include "vm/jni/environment.hpp"

namespace edenvm::vm::jdk {

EDENVM_EXPORT jboolean JVM_IsSharingEnabled(JNIEnv* /*env*/) {
  return JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_IsCDSDumpingEnabled(JNIEnv* /*env*/) {
  return JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_IsDumpingClassList(JNIEnv* /*env*/) {
  return JNI_FALSE;
}

// Zero lets the immutable collections choose their own salt, from the clock. A repeatable run fixes it, so
// that their order does not depend on the schedule.
EDENVM_EXPORT jlong JVM_GetRandomSeedForDumping() {
  return runtime::the_runtime().options().deterministic ? 1 : 0;
}

// A class finds its archived fields still null, and computes them.
EDENVM_EXPORT void JVM_InitializeFromArchive(JNIEnv* /*env*/, jclass /*mirror*/) {}

EDENVM_EXPORT jclass JVM_LookupLambdaProxyClassFromArchive(JNIEnv* /*env*/, jclass /*caller*/,
                                                           jstring /*method_name*/, jobject /*factory_type*/,
                                                           jobject /*method_type*/,
                                                           jobject /*implementation*/,
                                                           jobject /*dynamic_type*/) {
  return nullptr;
}

}  // namespace edenvm::vm::jdk
