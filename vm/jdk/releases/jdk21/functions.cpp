// The JVM_* functions that JDK 21 has added, and that belong to no larger topic.
#include <dlfcn.h>

#include <algorithm>

#include "heap/sizing.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/jvm/unsupported.hpp"
#include "vm/jdk/release.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::jdk21 {

// The minor version is in the upper half. What has no class file gets the newest version.
EDENVM_EXPORT jint JVM_GetClassFileVersion(JNIEnv* env, jclass mirror) {
  constexpr int kVersionOfReleaseZero = 44;
  return answer_about(env, mirror, [](Thread&, Klass& klass) {
    return klass.file != nullptr ? klass.file->minor_version << 16 | klass.file->major_version
                                 : kVersionOfReleaseZero + release().number();
  });
}

EDENVM_EXPORT jboolean JVM_IsPreviewEnabled() {
  return options().runtime.enable_preview ? JNI_TRUE : JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_IsContinuationsSupported() {
  return JNI_TRUE;
}

// It asks for HotSpot's generated stubs. Without them the library calls through libffi: see
// foreign_linker.cpp.
EDENVM_EXPORT jboolean JVM_IsForeignLinkerSupported() {
  return JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_IsFinalizationEnabled(JNIEnv* /*env*/) {
  return JNI_TRUE;
}

// For statistics that only the flight recorder shows.
EDENVM_EXPORT void JVM_ReportFinalizationComplete(JNIEnv* /*env*/, jobject /*finalized*/) {}

EDENVM_EXPORT jboolean JVM_IsContainerized() {
  return options().use_container_support && heap::machine_memory() < heap::physical_memory() ? JNI_TRUE
                                                                                             : JNI_FALSE;
}

EDENVM_EXPORT jboolean JVM_PrintWarningAtDynamicAgentLoad() {
  return std::ranges::count(options().arguments, "-XX:+EnableDynamicAgentLoading") == 0 ? JNI_TRUE
                                                                                        : JNI_FALSE;
}

// For an image whose files are compressed.
EDENVM_EXPORT void* JVM_LoadZipLibrary() {
  return dlopen((options().runtime.java_home + "/lib/libzip.so").c_str(), RTLD_LAZY);
}

EDENVM_BOUND_INSTEAD(JVM_CurrentCarrierThread)
EDENVM_BOUND_INSTEAD(JVM_EnsureMaterializedForStackWalk_func)
EDENVM_BOUND_INSTEAD(JVM_FindScopedValueBindings)
EDENVM_BOUND_INSTEAD(JVM_GetNextThreadIdOffset)
EDENVM_BOUND_INSTEAD(JVM_GetStackTrace)
EDENVM_BOUND_INSTEAD(JVM_RegisterContinuationMethods)
EDENVM_BOUND_INSTEAD(JVM_ScopedValueCache)
EDENVM_BOUND_INSTEAD(JVM_SetCurrentThread)
EDENVM_BOUND_INSTEAD(JVM_SetScopedValueCache)
EDENVM_BOUND_INSTEAD(JVM_SetStackWalkContinuation)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadEnd)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadHideFrames)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadMount)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadStart)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadUnmount)

}  // namespace edenvm::vm::jdk::jdk21
