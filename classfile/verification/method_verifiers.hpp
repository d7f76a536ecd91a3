// The two ways to verify a method, and the rules of the instructions, which both apply. All throw Rejection,
// BytecodeError or FormatError.
#pragma once

#include "classfile/verification/method_context.hpp"

namespace edenvm::classfile::verification {

// JVMS 4.10.1: one pass over the code, against the frames that its StackMapTable declares.
void check_types(MethodContext& context);

// JVMS 4.10.2: dataflow, for class files that declare no frames.
void infer_types(MethodContext& context);

// JVMS 4.10.1.9: checks that `context.frame` suits the instruction, and turns it into the frame after it.
// The operands have been checked, and where control goes is left to the caller.
void execute(MethodContext& context, Instruction instruction);

}  // namespace edenvm::classfile::verification
