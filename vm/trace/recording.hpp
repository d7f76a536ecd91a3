// Starts the recorder, if -XX:TraceFile asks for one.
#pragma once

#include "vm/options/vm_options.hpp"
#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

// All but the fields and the VM, which each recorder fills in.
Header header_for(const VmOptions& options);

// Once the runtime exists, and before anything is allocated. Throws BootError if the file cannot be written.
void install(const VmOptions& options);

}  // namespace edenvm::vm::trace
