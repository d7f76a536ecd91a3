#include "classfile/bytecode/operand_origins.hpp"

#include <algorithm>

#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/static_constraints.hpp"

namespace edenvm::classfile {
namespace {

// Bounds time and memory. Past it, the goal's operands have no origin.
constexpr size_t kMaxSteps = size_t{1} << 22;

// As in HotSpot, the locals from here on always count as overwritten.
constexpr uint16_t kTrackedLocals = 64;

}  // namespace

OperandOrigins::OperandOrigins(const ConstantPool& pool, const Code& code, Bci goal) : pool_(pool) {
  states_[0] = {};
  for (const ExceptionHandler& handler : code.handlers) {
    states_.try_emplace(handler.handler, State{.stack = {std::nullopt}, .overwritten = {}});
  }
  // An instruction that only a backward jump reaches waits for the next sweep.
  for (size_t known = 0; known < states_.size() || states_.contains(goal);) {
    known = states_.size();
    for (const auto& [bci, state] : states_) {
      if (bci == goal) {
        return;
      }
      if (steps_ > kMaxSteps) {
        states_.clear();
        return;
      }
      if (bci < code.bytecode.size()) {
        execute(checked_instruction(pool, code, bci), state);
      }
    }
  }
}

void OperandOrigins::execute(Instruction instruction, State state) {
  const StackEffect effect = stack_effect(pool_, instruction);
  if (effect.popped_slots > std::ssize(state.stack)) {
    reject_bytecode("Operand stack underflow", instruction.bci());
  }
  const std::vector popped(state.stack.end() - effect.popped_slots, state.stack.end());
  state.stack.resize(state.stack.size() - popped.size());
  for (const char letter : instruction.opcode() == Opcode::kCheckcast ? "a" : effect.pushes) {
    state.stack.insert(state.stack.end(), stack_slots({&letter, 1}),
                       letter >= 'a' ? popped[letter - 'a'] : instruction.bci());
  }
  if (is_store(instruction.opcode()) && instruction.local() < kTrackedLocals) {
    state.overwritten.set(instruction.local(), true);  // As in HotSpot, not the second half of a long.
  }
  ++steps_;
  if (instruction.falls_through()) {
    flow_to(instruction.next(), state);
  }
  instruction.for_each_target([&](Bci target) { flow_to(target, state); });
}

void OperandOrigins::flow_to(Bci bci, const State& state) {
  steps_ += 1 + state.stack.size();
  if (steps_ > kMaxSteps) {
    return;
  }
  State& known = states_.try_emplace(bci, state).first->second;
  known.overwritten.add_all(state.overwritten);
  for (size_t slot = 0; slot < std::min(known.stack.size(), state.stack.size()); ++slot) {
    if (known.stack[slot] != state.stack[slot]) {
      known.stack[slot].reset();
    }
  }
}

std::optional<Bci> OperandOrigins::origin(Bci bci, size_t depth) const {
  const auto found = states_.find(bci);
  if (found == states_.end() || depth >= found->second.stack.size()) {
    return std::nullopt;
  }
  return found->second.stack.rbegin()[depth];
}

bool OperandOrigins::is_overwritten(Bci bci, uint16_t local) const {
  return local >= kTrackedLocals || states_.at(bci).overwritten.contains(local);
}

}  // namespace edenvm::classfile
