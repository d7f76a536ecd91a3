#include "classfile/bytecode/frame_state.hpp"

#include <array>

#include "classfile/bytecode/static_constraints.hpp"

namespace edenvm::classfile {
namespace {

constexpr SlotValue kReference{.is_reference = true, .return_address = {}};

// How a value of this type appears on the stack.
std::string_view stack_letter(std::string_view descriptor) {
  switch (descriptor.empty() ? BasicType::kVoid : basic_type(descriptor)) {
    case BasicType::kVoid: return "";
    case BasicType::kReference: return "L";
    case BasicType::kLong: return "J";
    case BasicType::kFloat: return "F";
    case BasicType::kDouble: return "D";
    default: return "I";
  }
}

std::string_view constant_letter(const ConstantPool& pool, CpIndex index) {
  switch (pool.tag(index)) {
    case Tag::kInteger: return "I";
    case Tag::kFloat: return "F";
    case Tag::kLong: return "J";
    case Tag::kDouble: return "D";
    case Tag::kDynamic: return stack_letter(pool.dynamic(index).descriptor);
    default: return "L";
  }
}

StackEffect call_effect(std::string_view descriptor, int receivers) {
  return {receivers + parameter_slots(descriptor), stack_letter(return_descriptor(descriptor))};
}

}  // namespace

StackEffect stack_effect(const ConstantPool& pool, Instruction instruction) {
  const OpcodeInfo& opcode = info(instruction.opcode());
  if (opcode.has_fixed_stack_effect()) {
    return {stack_slots(opcode.pops), opcode.pushes};
  }
  const CpIndex index = instruction.pool_index();
  const auto field_letter = [&] { return stack_letter(pool.member(index).descriptor); };
  switch (instruction.opcode()) {
    case Opcode::kGetstatic: return {0, field_letter()};
    case Opcode::kGetfield: return {1, field_letter()};
    case Opcode::kPutstatic: return {stack_slots(field_letter()), ""};
    case Opcode::kPutfield: return {1 + stack_slots(field_letter()), ""};
    case Opcode::kInvokevirtual:
    case Opcode::kInvokespecial:
    case Opcode::kInvokeinterface: return call_effect(pool.member(index).descriptor, 1);
    case Opcode::kInvokestatic: return call_effect(pool.member(index).descriptor, 0);
    case Opcode::kInvokedynamic: return call_effect(pool.dynamic(index).descriptor, 0);
    case Opcode::kMultianewarray: return {instruction.immediate(), "L"};
    default: return {0, constant_letter(pool, index)};
  }
}

SlotValue SlotArray::get(uint16_t slot) const {
  const auto address = return_addresses.find(slot);
  if (address != return_addresses.end()) {
    return {.return_address = address->second};
  }
  return references.contains(slot) ? kReference : SlotValue{};
}

void SlotArray::set(uint16_t slot, SlotValue value) {
  references.set(slot, value.is_reference);
  if (value.return_address) {
    return_addresses[slot] = *value.return_address;
  } else if (!return_addresses.empty()) {
    return_addresses.erase(slot);
  }
}

void SlotArray::keep_only(const SlotSet& slots) {
  references.keep_only(slots);
  std::erase_if(return_addresses, [&](const auto& entry) { return !slots.contains(entry.first); });
}

FrameState FrameState::on_entry(const MethodInfo& method) {
  FrameState state;
  int slot = 0;
  if ((method.flags & access::kStatic) == 0) {
    state.locals.set(slot++, kReference);
  }
  for (const std::string_view parameter : parameter_descriptors(method.descriptor)) {
    state.locals.references.set(slot, basic_type(parameter) == BasicType::kReference);
    slot += slot_count(basic_type(parameter));
  }
  return state;
}

FrameState FrameState::on_catch() const {
  FrameState state{.locals = locals, .stack = {}, .depth = 1};
  state.stack.set(0, kReference);
  return state;
}

void FrameState::execute(const ConstantPool& pool, const Code& code, Instruction instruction) {
  const StackEffect effect = stack_effect(pool, instruction);
  if (effect.popped_slots > depth) {
    reject_bytecode("Operand stack underflow", instruction.bci());
  }
  depth -= effect.popped_slots;
  if (depth + stack_slots(effect.pushes) > code.max_stack) {
    reject_bytecode("Operand stack overflow", instruction.bci());
  }

  std::array<SlotValue, 4> popped;  // The slots that the letters a to d name.
  for (int i = 0; i < effect.popped_slots; ++i) {
    if (i < std::ssize(popped)) {
      popped[i] = stack.get(depth + i);
    }
    stack.set(depth + i, {});
  }

  const Opcode opcode = instruction.opcode();
  if (is_store(opcode)) {
    for (int i = 0; i < effect.popped_slots; ++i) {
      locals.set(instruction.local() + i, info(opcode).pops == "L" ? popped[i] : SlotValue{});
    }
  } else if (opcode == Opcode::kIinc) {
    locals.set(instruction.local(), {});
  }

  for (const char letter : effect.pushes) {
    if (letter == 'L') {
      stack.set(depth, is_load(opcode) ? locals.get(instruction.local()) : kReference);
    } else if (letter == 'R') {
      stack.set(depth, {.return_address = instruction.next()});
    } else if (letter >= 'a') {
      stack.set(depth, popped[letter - 'a']);
    }
    depth += stack_slots(std::string_view(&letter, 1));
  }
}

}  // namespace edenvm::classfile
