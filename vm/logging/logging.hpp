// Starts and ends the logs of the heap's work. If the options ask for none, the heap is given no listener.
#pragma once

#include "vm/options/vm_options.hpp"

namespace edenvm::vm::logging {

// After the runtime is made, and before its first thread. `options` must outlive the VM. Throws BootError.
void install(const LogOptions& options);

bool is_on();

// Prints the heap's summary, the first time that it is called.
void finish();

}  // namespace edenvm::vm::logging
