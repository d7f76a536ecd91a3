// Passes a class file through the agents' transformers: JVMTI's event ClassFileLoadHook. Those that cannot
// retransform come first, and a later retransformation starts from what they made of the file.
#pragma once

#include "runtime/classes/loading.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::agents {

// From now on, for each class that is defined.
void transform_classes_as_they_load();

// For the new file of a loaded class.
void transform_again(Thread& thread, Klass& klass, runtime::ClassDefinition& definition,
                     bool is_retransformation);

}  // namespace edenvm::vm::agents
