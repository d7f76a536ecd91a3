// What the rest of the VM owes a program that embeds it.
#pragma once

namespace edenvm::vm::jni {

// Calls the function that JNI_CreateJavaVM was given with the option "exit", if there is one.
void call_exit_hook(int status);

}  // namespace edenvm::vm::jni
