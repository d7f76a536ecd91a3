// Lets tools such as jcmd and jstack attach to the running VM, as docs/attach.md describes. Until the first
// one does, there is no socket and no thread.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {

// After the runtime is made, and before its first thread.
void install();
// From here on a tool is answered. One that asked earlier has been kept waiting.
void class_library_started(Thread& thread);

}  // namespace edenvm::vm::attach
