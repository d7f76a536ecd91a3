// The operation `load`, behind VirtualMachine.loadAgent and its kin.
#pragma once

#include <string>

#include "vm/attach/messages.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {

// The arguments are the library, "true" if that is a path and not a name, and its options. For a Java agent
// the library is "instrument", and the options are JAR or JAR=OPTIONS. The tool expects the reply "return
// code: N", with what Agent_OnAttach returned. Throws OperationError.
void load_agent(Thread& thread, const Arguments& arguments, std::string& reply);

}  // namespace edenvm::vm::attach
