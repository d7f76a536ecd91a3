// The JVM_* functions that ask about class-data sharing. edenvm archives only the module graph (see
// vm/jdk/archive/) and no classes; the functions that would archive those are in unsupported.cpp.
#include "vm/jni/environment.hpp"
#include "vm/process/vm_state.hpp"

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
// that their order does not depend on the schedule, and a dump, so that its file is always the same.
EDENVM_EXPORT jlong JVM_GetRandomSeedForDumping() {
  return options().runtime.deterministic || options().archive.dump ? 1 : 0;
}

// restore_module_graph has done the work of these two. Any other class finds its archived fields still null,
// and computes them.
EDENVM_EXPORT void JVM_InitializeFromArchive(JNIEnv* /*env*/, jclass /*mirror*/) {}
EDENVM_EXPORT void JVM_DefineArchivedModules(JNIEnv* /*env*/, jobject /*platform*/, jobject /*system*/) {}

EDENVM_EXPORT jclass JVM_LookupLambdaProxyClassFromArchive(JNIEnv* /*env*/, jclass /*caller*/,
                                                           jstring /*method_name*/, jobject /*factory_type*/,
                                                           jobject /*method_type*/,
                                                           jobject /*implementation*/,
                                                           jobject /*dynamic_type*/) {
  return nullptr;
}

}  // namespace edenvm::vm::jdk
