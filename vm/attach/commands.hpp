// The diagnostic commands of jcmd, such as `GC.heap_dump -overwrite heap.hprof`.
#pragma once

#include <string>
#include <string_view>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {

// Returns the command's output. May collect and run Java code. Throws OperationError.
std::string run_command(Thread& thread, std::string_view line);

}  // namespace edenvm::vm::attach
