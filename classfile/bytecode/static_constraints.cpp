#include "classfile/bytecode/static_constraints.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace edenvm::classfile {
namespace {

void require(bool condition, std::string_view fault, Instruction instruction) {
  if (!condition) {
    reject_bytecode(fault, instruction.bci());
  }
}

// Each step reads only bytes that the one before has shown to exist.
void check_extent(const Code& code, Instruction instruction) {
  const auto require_bytes = [&](uint64_t count) {
    require(instruction.bci() + count <= code.bytecode.size(), "Instruction runs past the end of the code",
            instruction);
  };
  require_bytes(instruction.is_wide() ? 2 : 1);
  require(static_cast<int>(instruction.opcode()) < kOpcodeCount, "Bad instruction", instruction);
  const OperandFormat format = info(instruction.opcode()).format;
  require(!instruction.is_wide() || format == OperandFormat::kLocal || format == OperandFormat::kIncrement,
          "Bad wide instruction", instruction);
  if (instruction.flow() != Flow::kSwitch) {
    require_bytes(instruction.length());
    return;
  }
  require_bytes(instruction.switch_header_length());
  const uint32_t count = instruction.case_count();
  require(count > 0 || format == OperandFormat::kLookup, "Empty tableswitch", instruction);
  require_bytes(instruction.switch_header_length() + uint64_t{count} * instruction.switch_case_length());
  for (uint32_t index = 1; index < count; ++index) {
    require(instruction.case_key(index - 1) < instruction.case_key(index), "Switch keys do not ascend",
            instruction);
  }
}

bool is_two_slot_constant(const ConstantPool& pool, CpIndex index) {
  if (pool.tag(index) == Tag::kDynamic) {
    return pool.dynamic(index).descriptor == "J" || pool.dynamic(index).descriptor == "D";
  }
  return pool.tag(index) == Tag::kLong || pool.tag(index) == Tag::kDouble;
}

bool takes_constant(const ConstantPool& pool, Opcode opcode, CpIndex index) {
  const Tag tag = pool.tag(index);
  switch (opcode) {
    case Opcode::kLdc:
    case Opcode::kLdcW: return is_loadable(tag) && !is_two_slot_constant(pool, index);
    case Opcode::kLdc2W: return is_two_slot_constant(pool, index);
    case Opcode::kGetstatic:
    case Opcode::kPutstatic:
    case Opcode::kGetfield:
    case Opcode::kPutfield: return tag == Tag::kFieldref;
    case Opcode::kInvokevirtual: return tag == Tag::kMethodref;
    case Opcode::kInvokespecial:
    case Opcode::kInvokestatic: return tag == Tag::kMethodref || tag == Tag::kInterfaceMethodref;
    case Opcode::kInvokeinterface: return tag == Tag::kInterfaceMethodref;
    case Opcode::kInvokedynamic: return tag == Tag::kInvokeDynamic;
    default: return tag == Tag::kClass;
  }
}

}  // namespace

BytecodeError::BytecodeError(std::string_view fault, Bci bci)
    : FormatError(fmt::format("{} at bytecode index {}", fault, bci)),
      fault_length_(fault.size()),
      bci_(bci) {}

uint32_t checked_length(const Code& code, Bci bci) {
  const uint8_t opcode = code.bytecode[bci];
  const uint32_t fixed_length = opcode < kOpcodeCount ? kOpcodeTable[opcode].length : 0;
  if (fixed_length != 0 && bci + fixed_length <= code.bytecode.size()) [[likely]] {
    return fixed_length;
  }
  const Instruction instruction(code.bytecode, bci);
  check_extent(code, instruction);
  return instruction.length();
}

void check_operands(const ConstantPool& pool, const Code& code, Instruction instruction) {
  const OpcodeInfo& opcode = info(instruction.opcode());
  switch (opcode.format) {
    case OperandFormat::kImpliedLocal:
    case OperandFormat::kLocal:
    case OperandFormat::kIncrement: {
      const int slots = std::max({1, stack_slots(opcode.pops), stack_slots(opcode.pushes)});
      require(instruction.local() + slots <= code.max_locals, "Illegal local variable number", instruction);
      break;
    }
    case OperandFormat::kArrayType:
      require(newarray_type(instruction.immediate()) != BasicType::kVoid, "Illegal primitive array type",
              instruction);
      break;
    case OperandFormat::kDimensions:
      require(instruction.immediate() > 0, "Array has no dimensions", instruction);
      [[fallthrough]];
    case OperandFormat::kPoolByte:
    case OperandFormat::kPool:
    case OperandFormat::kInterfaceCall:
    case OperandFormat::kDynamicCall:
      require(takes_constant(pool, instruction.opcode(), instruction.pool_index()),
              "Illegal type of constant", instruction);
      break;
    default: break;
  }
}

Instruction checked_instruction(const ConstantPool& pool, const Code& code, Bci bci) {
  const Instruction instruction(code.bytecode, bci);
  check_extent(code, instruction);
  check_operands(pool, code, instruction);
  return instruction;
}

void reject_bytecode(std::string_view fault, Bci bci) {
  throw BytecodeError(fault, bci);
}

}  // namespace edenvm::classfile
