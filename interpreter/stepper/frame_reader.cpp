#include "interpreter/stepper/frame_reader.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "classfile/bytecode/control_flow.hpp"
#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/reference_map.hpp"
#include "classfile/local_variables.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::Instruction;

constexpr std::string_view kLetters = "IJFDLR";
// Never written, different on two paths, or the second slot of a long or a double.
constexpr char kNoValue = '.';

char letter_of(std::string_view descriptor) {
  const char letter = static_cast<char>(classfile::basic_type(descriptor));
  return kLetters.find(letter) == std::string_view::npos ? 'I' : letter;
}

void append(std::string& slots, char letter) {
  slots += letter;
  if (letter == 'J' || letter == 'D') {
    slots += kNoValue;
  }
}

bool merge_into(std::string& known, const std::string& arriving) {
  bool has_changed = false;
  for (size_t slot = 0; slot < known.size(); ++slot) {
    if (known[slot] != kNoValue && known[slot] != arriving[slot]) {
      known[slot] = kNoValue;
      has_changed = true;
    }
  }
  return has_changed;
}

// A letter for each slot.
struct SlotTypes {
  static SlotTypes on_entry(const Method& method) {
    SlotTypes types{.locals = method.is_static() ? "" : "L", .stack = ""};
    for (const std::string_view parameter : classfile::parameter_descriptors(method.descriptor)) {
      append(types.locals, letter_of(parameter));
    }
    types.locals.resize(method.max_locals, kNoValue);
    return types;
  }

  void execute(const classfile::ConstantPool& pool, Instruction instruction) {
    const classfile::StackEffect effect = classfile::stack_effect(pool, instruction);
    const std::string popped = stack.substr(stack.size() - effect.popped_slots);
    stack.resize(stack.size() - popped.size());
    if (classfile::is_store(instruction.opcode())) {
      store(instruction.local(), popped);
    } else if (instruction.opcode() == Opcode::kIinc) {
      store(instruction.local(), "I");
    }
    for (const char letter : effect.pushes) {
      if (letter >= 'a') {
        stack += popped[letter - 'a'];
      } else if (letter == 'L' && classfile::is_load(instruction.opcode())) {
        stack += locals[instruction.local()] == 'L' ? 'L' : kNoValue;
      } else {
        append(stack, letter);
      }
    }
  }

  void store(size_t index, const std::string& letters) {
    if (index > 0 && (locals[index - 1] == 'J' || locals[index - 1] == 'D')) {
      locals[index - 1] = kNoValue;
    }
    locals.replace(index, letters.size(), letters);
  }

  std::string locals;
  std::string stack;
};

std::vector<TypedSlot> read_slots(std::string_view letters, const Slot* slots) {
  std::vector<TypedSlot> typed;
  for (size_t index = 0; index < letters.size(); ++index) {
    if (letters[index] != kNoValue) {
      typed.push_back(
          {static_cast<uint16_t>(index), kLetters.substr(kLetters.find(letters[index]), 1), slots[index]});
    }
  }
  return typed;
}

// JVMS 4.7.13. The table is believed only where it agrees with the dataflow.
void add_names(const Frame& frame, std::vector<TypedSlot>& locals) {
  const classfile::ConstantPool& pool = frame.method->pool();
  classfile::for_each_local_variable(pool, frame.method->info->code, [&](const auto& variable) {
    const auto local = std::ranges::find(locals, variable.slot, &TypedSlot::index);
    if (local != locals.end() && variable.start <= frame.bci() && frame.bci() < variable.end &&
        classfile::is_valid_field_descriptor(variable.descriptor) &&
        letter_of(variable.descriptor) == letter_of(local->descriptor)) {
      local->name = variable.name;
      local->descriptor = variable.descriptor;
    }
  });
}

}  // namespace

class FrameReader::MethodTypes {
 public:
  explicit MethodTypes(const Method& method)
      : method_(method),
        flow_(method.pool(), method.info->code),
        references_(method.pool(), *method.info),
        on_entry_(flow_.blocks().size()) {
    arrive(0, SlotTypes::on_entry(method));
    while (!unexplored_.empty()) {
      const classfile::BlockIndex block = unexplored_.back();
      unexplored_.pop_back();
      explore(block);
    }
  }

  classfile::ReferenceMap references(Frame& frame) {
    return references_.at(frame.bci(), &frame.locals()->bits, &frame.stack()->bits);
  }

  bool is_dead(uint16_t local, Bci bci) { return references_.is_dead(local, bci); }

  SlotTypes at(Frame& frame) {
    const classfile::BlockIndex block = flow_.block_index(frame.bci());
    SlotTypes types = on_entry_[block].value();
    for (Bci bci = flow_.blocks()[block].start; bci < frame.bci(); bci = instruction_at(bci).next()) {
      types.execute(method_.pool(), instruction_at(bci));
    }
    // The collector's maps know more where a subroutine has several callers.
    const classfile::ReferenceMap roots = references(frame);
    for (const uint16_t local : roots.locals) {
      types.locals[local] = 'L';
    }
    for (const uint16_t operand : roots.stack) {
      types.stack[operand] = 'L';
    }
    return types;
  }

 private:
  Instruction instruction_at(Bci bci) const { return {method_.info->code.bytecode, bci}; }

  void arrive(classfile::BlockIndex block, const SlotTypes& types) {
    std::optional<SlotTypes>& known = on_entry_[block];
    if (!known) {
      known = types;
    } else if (const bool locals_changed = merge_into(known->locals, types.locals);
               !merge_into(known->stack, types.stack) && !locals_changed) {
      return;
    }
    unexplored_.push_back(block);
  }

  void explore(classfile::BlockIndex index) {
    const classfile::BasicBlock& block = flow_.blocks()[index];
    SlotTypes types = on_entry_[index].value();
    for (Bci bci = block.start; bci < block.end; bci = instruction_at(bci).next()) {
      for (const classfile::BlockIndex handler : block.handlers) {
        arrive(handler, {.locals = types.locals, .stack = "L"});
      }
      types.execute(method_.pool(), instruction_at(bci));
    }
    for (const classfile::BlockIndex successor : block.successors) {
      arrive(successor, types);
    }
  }

  const Method& method_;
  classfile::ControlFlow flow_;
  classfile::ReferenceMaps references_;
  std::vector<std::optional<SlotTypes>> on_entry_;  // By block.
  std::vector<classfile::BlockIndex> unexplored_;
};

FrameReader::FrameReader() = default;
FrameReader::~FrameReader() = default;

void FrameReader::forget_unloaded_classes() {
  std::erase_if(methods_, [](const auto& entry) { return entry.first->owner->is_unloading(); });
}

FrameReader::MethodTypes& FrameReader::types_of(const Method& method) {
  std::unique_ptr<MethodTypes>& types = methods_[&method];
  if (types == nullptr) {
    types = std::make_unique<MethodTypes>(method);
  }
  return *types;
}

std::vector<TypedSlot> FrameReader::unnamed_locals(Frame& frame) {
  const Method& method = *frame.method;
  if (method.is_native()) {
    return read_slots(SlotTypes::on_entry(method).locals, frame.locals());
  }
  MethodTypes& types = types_of(method);
  std::vector<TypedSlot> locals = read_slots(types.at(frame).locals, frame.locals());
  const std::span<const uint16_t> roots = types.references(frame).locals;
  const uint16_t kept_arguments = method.keeps_arguments ? method.argument_slots : 0;
  for (TypedSlot& local : locals) {
    if (local.descriptor == "L" && local.index >= kept_arguments) {
      const bool is_root = std::ranges::binary_search(roots, local.index);
      local.is_dead = !is_root || types.is_dead(local.index, frame.bci());
      local.value = is_root ? local.value : Slot::of(nullptr);
    }
  }
  return locals;
}

std::vector<TypedSlot> FrameReader::locals(Frame& frame) {
  std::vector<TypedSlot> locals = unnamed_locals(frame);
  if (!frame.method->is_static() && !locals.empty() && locals.front().index == 0) {
    locals.front().name = "this";
  }
  if (!frame.method->is_native()) {
    add_names(frame, locals);
  }
  return locals;
}

std::vector<TypedSlot> FrameReader::operands(Frame& frame, const Slot* callee_locals) {
  if (frame.method->is_native() || frame.is_unwinding()) {
    return {};
  }
  return read_slots(types_of(*frame.method).at(frame).stack.substr(0, callee_locals - frame.stack()),
                    frame.stack());
}

}  // namespace edenvm::interpreter
