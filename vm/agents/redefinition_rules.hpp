// What a new class file must have in common with the old one. It may change the code of methods, constants
// and most attributes, but nothing on which objects, dispatch tables or access checks already rest.
#pragma once

#include <jvmti.h>

#include "classfile/class_file.hpp"

namespace edenvm::vm::agents {

jvmtiError check_redefinition(const classfile::ClassFile& present, const classfile::ClassFile& proposed);

// Null if the file has none.
const classfile::MethodInfo* find_method(const classfile::ClassFile& file, std::string_view name,
                                         std::string_view descriptor);

}  // namespace edenvm::vm::agents
