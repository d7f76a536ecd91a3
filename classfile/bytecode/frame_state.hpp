// What the analyses know of a frame: the depth of its stack, and whether each slot holds a reference, a
// return address or neither. Executing an instruction on it moves those facts as the interpreter moves
// values.
#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/bytecode/slot_set.hpp"

namespace edenvm::classfile {

struct SlotValue {
  bool is_reference = false;
  std::optional<Bci> return_address;
};

// The locals or the operand stack.
struct SlotArray {
  SlotValue get(uint16_t slot) const;
  void set(uint16_t slot, SlotValue value);
  // Forgets what the other slots hold.
  void keep_only(const SlotSet& slots);

  SlotSet references;
  std::map<uint16_t, Bci> return_addresses;
};

struct FrameState {
  // On entry to the method (JVMS 2.6.1).
  static FrameState on_entry(const MethodInfo& method);

  // On entry to a handler of an exception that is thrown in this state.
  FrameState on_catch() const;

  // `instruction` has passed checked_instruction. Throws FormatError if the stack overflows or underflows.
  // Operands of the wrong type are the verifier's concern: a value is a reference only if it was made as one.
  void execute(const ConstantPool& pool, const Code& code, Instruction instruction);

  SlotArray locals;
  SlotArray stack;  // Knows nothing of the slots at `depth` and above.
  int depth = 0;
};

// What an instruction does to the operand stack, with its operands taken into account.
struct StackEffect {
  int popped_slots;
  std::string_view pushes;  // In the letters of OpcodeInfo.
};

StackEffect stack_effect(const ConstantPool& pool, Instruction instruction);

}  // namespace edenvm::classfile
