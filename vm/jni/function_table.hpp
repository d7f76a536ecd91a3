// The table of functions behind every JNIEnv. Each file in this folder fills in those of its topic.
#pragma once

#include <jni.h>

namespace edenvm::vm::jni {

using FunctionTable = JNINativeInterface_;

const FunctionTable& function_table();

void add_array_functions(FunctionTable& table);
void add_call_functions(FunctionTable& table);
void add_class_functions(FunctionTable& table);
void add_exception_functions(FunctionTable& table);
void add_field_functions(FunctionTable& table);
void add_handle_functions(FunctionTable& table);
void add_invocation_functions(FunctionTable& table);
void add_linking_functions(FunctionTable& table);
void add_object_functions(FunctionTable& table);
void add_string_functions(FunctionTable& table);

}  // namespace edenvm::vm::jni
