// The rules of the instructions that name a field or a method (JVMS 4.10.1.9).
#pragma once

#include "classfile/verification/method_context.hpp"

namespace edenvm::classfile::verification {

void access_field(MethodContext& context, Instruction instruction);
void invoke(MethodContext& context, Instruction instruction);

}  // namespace edenvm::classfile::verification
