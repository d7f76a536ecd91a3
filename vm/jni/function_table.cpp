// Puts the JNI function table together.
#include "vm/jni/function_table.hpp"

#include <array>
#include <cstddef>
#include <cstring>

#include "vm/jdk/strings.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {

namespace {

constinit jdk::JdkClass virtual_thread_class("java/lang/BaseVirtualThread");

jboolean is_virtual_thread(JNIEnv* env, jobject handle) {
  return in_vm(env, [&](Thread& /*thread*/) { return virtual_thread_class.has_instance(object_of(handle)); });
}

jlong get_string_utf_length_as_long(JNIEnv* env, jstring handle) {
  return in_vm(env,
               [&](Thread& thread) { return jdk::to_modified_utf8(required_object(thread, handle)).size(); });
}

// The table of the newest release, whichever release's jni.h this is compiled with.
struct WholeTable {
  std::array<std::byte, offsetof(FunctionTable, GetModule) + sizeof(void*)> of_jdk17;
  jboolean (*is_virtual)(JNIEnv*, jobject) = is_virtual_thread;
  jlong (*utf_length_as_long)(JNIEnv*, jstring) = get_string_utf_length_as_long;
};

}  // namespace

const FunctionTable& function_table() {
  static const WholeTable kTable = [] {
    FunctionTable table{};
    add_array_functions(table);
    add_call_functions(table);
    add_class_functions(table);
    add_exception_functions(table);
    add_field_functions(table);
    add_handle_functions(table);
    add_invocation_functions(table);
    add_linking_functions(table);
    add_object_functions(table);
    add_string_functions(table);
    WholeTable whole{};
    std::memcpy(whole.of_jdk17.data(), &table, whole.of_jdk17.size());
    return whole;
  }();
  return reinterpret_cast<const FunctionTable&>(kTable);
}

}  // namespace edenvm::vm::jni
