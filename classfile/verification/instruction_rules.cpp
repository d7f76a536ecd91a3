// The type rules of the instructions (JVMS 4.10.1.9). Most follow from their line in the opcode table.
#include <array>

#include "classfile/verification/member_rules.hpp"
#include "classfile/verification/method_verifiers.hpp"
#include "classfile/verification/operands.hpp"

namespace edenvm::classfile::verification {
namespace {

void apply_table(Operands operands, const OpcodeInfo& opcode) {
  for (std::string_view letters = opcode.pops; !letters.empty(); letters.remove_suffix(1)) {
    if (letters.back() == 'L') {
      operands.pop_reference();
    } else {
      operands.pop(primitive_type(letters.back()));
    }
  }
  if (!opcode.pushes.empty()) {
    operands.push(primitive_type(opcode.pushes.front()));
  }
}

void store(Operands operands, Instruction instruction) {
  const char letter = info(instruction.opcode()).pops.front();
  const Type value = operands.pop();
  if (letter == 'L') {
    operands.expect(value.is_reference() || value.kind == Kind::kReturnAddress, value, "a reference");
  } else {
    operands.expect(value, primitive_type(letter));
  }
  operands.set_local(instruction.local(), value);
}

// pop, dup, swap and their kin move slots, but never part a long or double from its upper half.
void shuffle(Operands operands, Opcode opcode) {
  const OpcodeInfo& rule = info(opcode);
  const size_t count = rule.pops.size();
  const size_t moved =
      opcode == Opcode::kSwap ? 1 : (rule.pushes.empty() ? count : rule.pushes.size() - count);
  std::array<Type, 4> slots;
  for (size_t index = count; index-- > 0;) {
    slots[index] = operands.pop_slot();
    const bool begins_group = index == 0 || index == count - moved;
    operands.expect(slots[index] != kTop && !(begins_group && slots[index] == kUpperHalf), slots[index],
                    "whole values");
  }
  for (const char letter : rule.pushes) {
    operands.push_slot(slots[letter - 'a']);
  }
}

// Pops the index and the array, and returns the type of an element. `position` counts from iaload or iastore.
Type pop_element(MethodContext& context, int position) {
  const char letter = "IJFDLBCS"[position];
  Operands operands(context);
  operands.pop(kInt);
  const Type array = operands.pop();
  if (letter == 'L') {
    operands.expect(array == kNull || array.is_array_of_references(), array, "an array of references");
    return array == kNull ? kNull : array.with_dimensions(array.dimensions - 1);
  }
  if (letter != 'B' || array != array_of_primitives('Z')) {
    operands.expect(array, array_of_primitives(letter));
  }
  return primitive_type(letter);
}

Type constant_type(MethodContext& context, CpIndex index) {
  switch (context.file.pool.tag(index)) {
    case Tag::kInteger: return kInt;
    case Tag::kFloat: return primitive_type('F');
    case Tag::kLong: return primitive_type('J');
    case Tag::kDouble: return primitive_type('D');
    case Tag::kString: return kString;
    case Tag::kClass: return context.types.named("java/lang/Class");
    case Tag::kMethodHandle: return context.types.named("java/lang/invoke/MethodHandle");
    case Tag::kMethodType: return context.types.named("java/lang/invoke/MethodType");
    default: return context.types.signature_at(index).result;
  }
}

void leave(MethodContext& context, Opcode opcode) {
  const Type result = context.result;
  const std::string_view letter = info(opcode).pops;
  const bool suits_method = letter.empty()  ? result == kTop
                            : letter == "L" ? result.is_reference()
                                            : result == primitive_type(letter.front());
  if (!suits_method) {
    reject("{} in a method that returns {}", info(opcode).mnemonic,
           result == kTop ? "void" : context.types.describe(result));
  }
  if (result != kTop) {
    Operands(context).pop(result);
  }
  require(!context.frame.is_this_uninitialized || context.method->name != "<init>",
          "The constructor returns before it has called super() or this()");
}

void create(MethodContext& context, Instruction instruction) {
  Operands operands(context);
  const Type type = context.types.class_at(instruction.pool_index());
  if (instruction.opcode() == Opcode::kNew) {
    require(!type.is_array(), "new cannot make an array");
    operands.push({Kind::kUninitialized, 0, instruction.bci()});
  } else if (instruction.opcode() == Opcode::kAnewarray) {
    require(type.dimensions < kMaxArrayDimensions, "The array would have more than 255 dimensions");
    operands.pop(kInt);
    operands.push(type.with_dimensions(type.dimensions + 1));
  } else {
    require(instruction.immediate() <= type.dimensions, "The array's type has too few dimensions");
    for (int count = instruction.immediate(); count > 0; --count) {
      operands.pop(kInt);
    }
    operands.push(type);
  }
}

int distance(Opcode first, Opcode opcode) {
  return static_cast<int>(opcode) - static_cast<int>(first);
}

// The instructions that come in runs of opcodes.
void execute_family(MethodContext& context, Instruction instruction, Opcode opcode) {
  Operands operands(context);
  const OpcodeInfo& rule = info(opcode);
  if (is_load(opcode)) {
    operands.push(operands.local(instruction.local(), rule.pushes.front()));
  } else if (is_store(opcode)) {
    store(operands, instruction);
  } else if (opcode >= Opcode::kIaload && opcode <= Opcode::kSaload) {
    operands.push(pop_element(context, distance(Opcode::kIaload, opcode)));
  } else if (opcode >= Opcode::kIastore && opcode <= Opcode::kSastore) {
    // Whether a reference suits its array is checked when it is stored.
    operands.pop(opcode == Opcode::kAastore ? kObject : primitive_type(rule.pops.back()));
    pop_element(context, distance(Opcode::kIastore, opcode));
  } else if (opcode >= Opcode::kPop && opcode <= Opcode::kSwap) {
    shuffle(operands, opcode);
  } else if (rule.flow == Flow::kReturn) {
    leave(context, opcode);
  } else {
    apply_table(operands, rule);
  }
}

}  // namespace

void execute(MethodContext& context, Instruction instruction) {
  Operands operands(context);
  const Opcode opcode = instruction.opcode();
  switch (opcode) {
    case Opcode::kAconstNull: return operands.push(kNull);
    case Opcode::kLdc:
    case Opcode::kLdcW:
    case Opcode::kLdc2W: return operands.push(constant_type(context, instruction.pool_index()));
    case Opcode::kIinc: operands.local(instruction.local(), 'I'); return;
    case Opcode::kJsr:
    case Opcode::kJsrW: return operands.push({Kind::kReturnAddress, 0, instruction.target()});
    case Opcode::kGetstatic:
    case Opcode::kPutstatic:
    case Opcode::kGetfield:
    case Opcode::kPutfield: return access_field(context, instruction);
    case Opcode::kInvokevirtual:
    case Opcode::kInvokespecial:
    case Opcode::kInvokestatic:
    case Opcode::kInvokeinterface:
    case Opcode::kInvokedynamic: return invoke(context, instruction);
    case Opcode::kNew:
    case Opcode::kAnewarray:
    case Opcode::kMultianewarray: return create(context, instruction);
    case Opcode::kNewarray:
      operands.pop(kInt);
      return operands.push(array_of_primitives(static_cast<char>(newarray_type(instruction.immediate()))));
    case Opcode::kArraylength: {
      const Type array = operands.pop();
      operands.expect(array == kNull || array.is_array(), array, "an array");
      return operands.push(kInt);
    }
    case Opcode::kAthrow: operands.pop(kThrowable); return;
    case Opcode::kCheckcast:
      operands.pop(kObject);
      return operands.push(context.types.class_at(instruction.pool_index()));
    case Opcode::kInstanceof: operands.pop(kObject); return operands.push(kInt);
    default: return execute_family(context, instruction, opcode);
  }
}

}  // namespace edenvm::classfile::verification
