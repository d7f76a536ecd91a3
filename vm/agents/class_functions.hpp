// The JVMTI functions that concern classes, objects and class paths.
#pragma once

#include <jvmti.h>

namespace edenvm::vm::agents {

void add_class_functions(jvmtiInterface_1_& table);

}  // namespace edenvm::vm::agents
