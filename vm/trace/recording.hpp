// What the rest of the VM tells the recorder of -XX:TraceFile. Without that flag all of these do nothing.
#pragma once

#include "runtime/types.hpp"
#include "vm/options/vm_options.hpp"
#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

// All but the fields and the VM, which each recorder fills in.
Header header_for(const VmOptions& options);

// Once the runtime exists, and before anything is allocated. Throws BootError if the file cannot be written.
void install(const VmOptions& options);
// Just before the heap's end_boot.
void end_boot();
// The program is about to run, so the file is replaced. `main_class` is null in an embedded VM.
void begin_program(const runtime::Klass* main_class);
void thread_renamed(runtime::Thread& thread);
// Completes the file. Threads that still run are no longer recorded.
void finish();

}  // namespace edenvm::vm::trace
