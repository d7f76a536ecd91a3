// The switch tier throws by way of a C++ exception, which takes microseconds. For hot code the commonest of
// the VM's exceptions are made here instead, and go straight to their handlers.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// What the top frame's instruction, which fast code has given up on, is going to throw; `top` is that of its
// operands. Null leaves the case to the switch tier. May collect and throw.
Object* exception_for_failed_check(Thread& thread, const Slot* top);

}  // namespace edenvm::interpreter
