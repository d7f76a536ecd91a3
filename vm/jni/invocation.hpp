// What JNI_CreateJavaVM and agents need of the rest of the invocation API.
#pragma once

#include "vm/jni/environment.hpp"

namespace edenvm::vm::jni {

bool vm_exists();
bool has_modern_arguments(jint version);

JavaVM* the_java_vm();

// GetEnv then passes every version that is not JNI's on to `create`.
void offer_tool_interface(jint (*create)(void** env, jint version));

// Returns the VM, as the program that has created it is to see it.
JavaVM* hand_over(Thread& main_thread, bool is_started_by_java);

}  // namespace edenvm::vm::jni
