// The checks of an instruction that need no dataflow (JVMS 4.9.1), after which Instruction is safe to use on
// it. All throw BytecodeError.
#pragma once

#include <string_view>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/parser.hpp"

namespace edenvm::classfile {

class BytecodeError : public FormatError {
 public:
  BytecodeError(std::string_view fault, Bci bci);

  std::string_view fault() const { return {what(), fault_length_}; }
  Bci bci() const { return bci_; }

 private:
  size_t fault_length_;
  Bci bci_;
};

// The length of the instruction at `bci`, which must be whole.
uint32_t checked_length(const Code& code, Bci bci);

// Its locals and constants must exist and be of the right kind.
void check_operands(const ConstantPool& pool, const Code& code, Instruction instruction);

// Both of these. The instruction's targets are left to the caller, who knows where instructions start.
Instruction checked_instruction(const ConstantPool& pool, const Code& code, Bci bci);

[[noreturn]] void reject_bytecode(std::string_view fault, Bci bci);

}  // namespace edenvm::classfile
