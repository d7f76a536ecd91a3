// The checks of an instruction that need no dataflow (JVMS 4.9.1), after which Instruction is safe to use on
// it.
#pragma once

#include <string_view>

#include "classfile/bytecode/instruction.hpp"

namespace edenvm::classfile {

// Throws FormatError unless the instruction at `bci` is whole, and its locals and constants exist and are of
// the right kind. Its targets are left to the caller, who knows where instructions start.
Instruction checked_instruction(const ConstantPool& pool, const Code& code, Bci bci);

// Throws FormatError.
[[noreturn]] void reject_bytecode(std::string_view fault, Bci bci);

}  // namespace edenvm::classfile
