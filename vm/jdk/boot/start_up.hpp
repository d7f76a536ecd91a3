// Starts the class library, in the order that it expects of a VM.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Makes the thread "main" and runs System.initPhase1, 2 and 3. Throws JavaException or BootError.
void start_class_library(Thread& thread);

}  // namespace edenvm::vm::jdk
