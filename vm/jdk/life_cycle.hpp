// Starts and stops the class library, in the order that it expects of a VM.
#pragma once

#include <string_view>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Makes the thread "main" and runs System.initPhase1, 2 and 3. Throws JavaException or BootError.
void start_class_library(Thread& thread);

void run_shutdown_hooks(Thread& thread);

// For a library that the VM cannot go on with. During boot this throws BootError, and later it is fatal.
[[noreturn]] void reject_class_library(std::string_view cause);

}  // namespace edenvm::vm::jdk
