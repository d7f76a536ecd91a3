// What JNI_CreateJavaVM needs of the rest of the invocation API.
#pragma once

#include "vm/jni/environment.hpp"

namespace edenvm::vm::jni {

bool vm_exists();
bool has_modern_arguments(jint version);

// Returns the VM, as the program that has created it is to see it.
JavaVM* hand_over(Thread& main_thread, bool is_started_by_java);

}  // namespace edenvm::vm::jni
