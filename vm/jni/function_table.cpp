// Puts the JNI function table together.
#include "vm/jni/function_table.hpp"

namespace edenvm::vm::jni {

const FunctionTable& function_table() {
  static const FunctionTable kTable = [] {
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
    return table;
  }();
  return kTable;
}

}  // namespace edenvm::vm::jni
