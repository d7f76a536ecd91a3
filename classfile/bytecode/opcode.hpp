// The opcodes and what is known of each without looking at its operands. Both come from opcode_list.inc.
#pragma once

#include <cstdint>
#include <iterator>
#include <string_view>

namespace edenvm::classfile {

enum class Opcode : uint8_t {
#define OPCODE(value, enumerator, mnemonic, format, flow, pops, pushes) enumerator = (value),
#include "classfile/bytecode/opcode_list.inc"
#undef OPCODE
};

// What follows the opcode byte.
enum class OperandFormat : uint8_t {
  kNone,
  kImpliedLocal,   // Nothing: the opcode names the local.
  kLocal,          // u8 local.
  kIncrement,      // u8 local, i8 increment.
  kByte,           // i8 value.
  kShort,          // i16 value.
  kArrayType,      // u8 code of a primitive type.
  kPoolByte,       // u8 pool index.
  kPool,           // u16 pool index.
  kDimensions,     // u16 pool index, u8 dimensions.
  kInterfaceCall,  // u16 pool index, u8 argument slots, 0.
  kDynamicCall,    // u16 pool index, 0, 0.
  kOffset,         // i16 distance from this instruction.
  kWideOffset,     // i32 distance.
  kTable,   // Padding to a multiple of four, then i32s: default, low, high, and a distance for each key.
  kLookup,  // Padding, then i32s: default, count, and pairs of key and distance.
  kWide,    // A kLocal or kIncrement instruction whose operands take two bytes each.
};

// Where control goes, exceptions aside.
enum class Flow : uint8_t {
  kNext,
  kBranch,  // To the target or the next instruction.
  kGoto,
  kSwitch,
  kJsr,
  kRet,
  kReturn,
  kThrow,
};

// With the opcode byte, or 0 when it varies.
constexpr uint8_t instruction_length(OperandFormat format) {
  switch (format) {
    case OperandFormat::kNone:
    case OperandFormat::kImpliedLocal: return 1;
    case OperandFormat::kLocal:
    case OperandFormat::kByte:
    case OperandFormat::kArrayType:
    case OperandFormat::kPoolByte: return 2;
    case OperandFormat::kIncrement:
    case OperandFormat::kShort:
    case OperandFormat::kPool:
    case OperandFormat::kOffset: return 3;
    case OperandFormat::kDimensions: return 4;
    case OperandFormat::kInterfaceCall:
    case OperandFormat::kDynamicCall:
    case OperandFormat::kWideOffset: return 5;
    default: return 0;
  }
}

struct OpcodeInfo {
  std::string_view mnemonic;
  uint8_t length;  // 0 when it varies.
  OperandFormat format;
  Flow flow;
  // A letter for each value, the top of the stack last: I, J, F, D and L as in descriptors, R for a return
  // address, and a to d for single slots that are moved whatever they hold. "*" when the operands decide.
  std::string_view pops;
  std::string_view pushes;

  constexpr bool has_fixed_stack_effect() const { return pops != "*"; }
};

inline constexpr OpcodeInfo kOpcodeTable[] = {
#define OPCODE(value, enumerator, mnemonic, format, flow, pops, pushes) \
  {mnemonic, instruction_length(OperandFormat::format), OperandFormat::format, Flow::flow, pops, pushes},
#include "classfile/bytecode/opcode_list.inc"
#undef OPCODE
};

// Every byte below this is an opcode.
inline constexpr int kOpcodeCount = std::size(kOpcodeTable);

constexpr const OpcodeInfo& info(Opcode opcode) {
  return kOpcodeTable[static_cast<uint8_t>(opcode)];
}

// Whether it copies a local to the stack.
constexpr bool is_load(Opcode opcode) {
  return opcode >= Opcode::kIload && opcode <= Opcode::kAload3;
}

// Whether it moves the top of the stack to a local.
constexpr bool is_store(Opcode opcode) {
  return opcode >= Opcode::kIstore && opcode <= Opcode::kAstore3;
}

// The slots that OpcodeInfo's `pops` or `pushes` take.
constexpr int stack_slots(std::string_view letters) {
  int slots = 0;
  for (const char letter : letters) {
    slots += letter == 'J' || letter == 'D' ? 2 : 1;
  }
  return slots;
}

}  // namespace edenvm::classfile
