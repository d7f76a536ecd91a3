// Branches and returns.

#include <algorithm>
#include <utility>

#include "interpreter/fast_tier/translator/translator.hpp"

namespace edenvm::interpreter {
namespace {

using arithmetic::Condition;
using classfile::slot_count;

Condition condition_of(Opcode opcode, Opcode first) {
  return static_cast<Condition>(static_cast<int>(opcode) - static_cast<int>(first));
}

bool tests_against_zero(Opcode opcode) {
  return opcode >= Opcode::kIfeq && opcode <= Opcode::kIfle;
}

// What `if<condition>` tests after a comparison that gives `unordered` for NaN.
Condition with_nan(Condition condition, int unordered) {
  if (condition < Condition::kLt || !arithmetic::holds(condition, unordered, 0)) {
    return condition;
  }
  switch (condition) {
    case Condition::kLt: return Condition::kNotGe;
    case Condition::kGe: return Condition::kNotLt;
    case Condition::kGt: return Condition::kNotLe;
    default: return Condition::kNotGt;
  }
}

// A constant as a branch op can hold it, if it is a whole number of 32 bits.
std::optional<int32_t> small_constant(Slot constant, BasicType type) {
  double value = constant.as<int32_t>();
  if (type == BasicType::kFloat) {
    value = constant.as<float>();
  } else if (type == BasicType::kDouble) {
    value = constant.as<double>();
  } else if (type != BasicType::kInt) {
    value = static_cast<double>(constant.as<int64_t>());
  }
  const auto small = arithmetic::convert<double, int32_t>(value);
  return small == value ? std::optional(small) : std::nullopt;
}

}  // namespace

void Translator::translate_if() {
  const Opcode opcode = current().opcode();
  const Bci target = current().target();
  if (tests_against_zero(opcode)) {
    frame_.push(Value::of({}));
    branch(BasicType::kInt, condition_of(opcode, Opcode::kIfeq), target);
  } else if (opcode <= Opcode::kIfIcmple) {
    branch(BasicType::kInt, condition_of(opcode, Opcode::kIfIcmpeq), target);
  } else if (opcode <= Opcode::kIfAcmpne) {
    branch(BasicType::kReference, condition_of(opcode, Opcode::kIfAcmpeq), target);
  } else {
    frame_.push(Value::of({}));
    branch(BasicType::kReference, condition_of(opcode, Opcode::kIfnull), target);
  }
}

bool Translator::translate_compare_and_if() {
  const std::optional<Instruction> test = following();
  if (!test || !tests_against_zero(test->opcode())) {
    return false;
  }
  const Opcode opcode = current().opcode();
  Condition condition = condition_of(test->opcode(), Opcode::kIfeq);
  if (opcode != Opcode::kLcmp) {
    condition = with_nan(condition, opcode == Opcode::kFcmpl || opcode == Opcode::kDcmpl ? -1 : 1);
  }
  next_bci_ = test->next();
  branch(static_cast<BasicType>(classfile::info(opcode).pops[0]), condition, test->target());
  return true;
}

// Of two references.
std::optional<bool> Translator::known_equality(Value left, Value right) const {
  const Value null = Value::of(Slot::of(nullptr));
  if (left == right) {
    return true;
  }
  if ((left == null && frame_.is_non_null(right)) || (right == null && frame_.is_non_null(left))) {
    return false;
  }
  Object* const* left_root = frame_.root_of(left);
  Object* const* right_root = frame_.root_of(right);
  return left_root != nullptr && right_root != nullptr ? std::optional(*left_root == *right_root)
                                                       : std::nullopt;
}

// Compares the two values on top of the stack.
void Translator::branch(BasicType type, Condition condition, Bci target) {
  const int width = slot_count(type);
  const int operands = frame_.top() - 2 * width;
  Value right = frame_.peek(width);
  std::optional<bool> is_taken;
  if (type == BasicType::kReference) {
    const std::optional<bool> are_equal = known_equality(frame_.at(operands), right);
    is_taken = are_equal ? std::optional(*are_equal == (condition == Condition::kEq)) : std::nullopt;
  } else if (type == BasicType::kInt && frame_.at(operands).is_constant && right.is_constant) {
    is_taken = arithmetic::holds(condition, frame_.at(operands).constant.as<int32_t>(),
                                 right.constant.as<int32_t>());
  }
  if (is_taken) {
    frame_.set_top(operands);
    if (*is_taken) {
      settle_for(target);
      assembler_.jump(label_of(target));
    }
    return;
  }

  right = frame_.plain(width);
  const std::optional<int32_t> small =
      right.is_constant ? small_constant(right.constant, type) : std::nullopt;
  if (!small) {
    right = frame_.variable(width);
  }
  const Value left = frame_.variable(2 * width);
  frame_.set_top(operands);
  settle_for(target);
  const Operand first = frame_.operand(left, type);
  const Operand second = frame_.operand(right, type);

  // One of the two paths learns that a reference is not null.
  const bool tests_for_null = type == BasicType::kReference && small == 0;
  if (tests_for_null && condition == Condition::kNe) {
    frame_.learn(left);
  }
  assembler_.branch({type, condition, first.mode, second.mode},
                    {.left = first.slot, .right = small.value_or(second.slot), .bits = 0}, label_of(target));
  if (tests_for_null) {
    condition == Condition::kEq ? frame_.learn(left) : frame_.forget(left);
  }
}

void Translator::translate_switch() {
  const Instruction instruction = current();
  const bool is_dense = instruction.opcode() == Opcode::kTableswitch;
  const Value key = frame_.variable(1);
  frame_.pop();
  instruction.for_each_target([&](Bci target) { settle_for(target); });

  SwitchTable table;
  std::vector<Label> labels;
  for (uint32_t index = 0; index < instruction.case_count(); ++index) {
    if (!is_dense) {
      table.keys.push_back(instruction.case_key(index));
    }
    labels.push_back(label_of(instruction.case_target(index)));
  }
  table.low = is_dense ? instruction.case_key(0) : 0;
  labels.push_back(label_of(instruction.default_target()));
  const Operand operand = frame_.operand(key, BasicType::kInt);
  assembler_.switch_on({.handler = handlers::switch_on(is_dense, operand.mode),
                        .left = operand.slot,
                        .right = static_cast<int32_t>(instruction.case_count()),
                        .bits = 0},
                       std::move(table), std::move(labels));
}

void Translator::translate_return() {
  if (method_.is_synchronized() && shape_.uses_monitors) {
    return deoptimize(handlers::deoptimize());
  }
  if (method_.is_object_constructor) {
    const Value self = frame_.variable(frame_.top() - local(0));
    const Klass* klass = frame_.exact_class_of(self);
    if (klass == nullptr || klass->has_finalizer) {
      assembler_.emit({.handler = handlers::require_no_finalizer(), .left = self.slot, .bits = 0}, site());
    }
  }
  if (method_.is_synchronized() || shape_.uses_monitors) {
    const Handler check =
        method_.is_synchronized() ? handlers::unlock_method() : handlers::require_no_locks();
    assembler_.emit({.handler = check, .result = frame_index_, .bits = 0}, site());
  }
  narrow(method_.return_type);
  if (caller_ != nullptr) {
    return return_to_caller();
  }

  const int width = slot_count(method_.return_type);
  const Operand value = frame_.operand(width == 0 ? Value::of({}) : frame_.plain(width), BasicType::kLong);
  assembler_.emit({.handler = handlers::return_value(value.mode, /*polls=*/!method_.is_synchronized()),
                   .result = local(0),
                   .left = value.slot,
                   .bits = value.constant.bits},
                  site());
  assembler_.mark_unreachable();
}

void Translator::return_to_caller() {
  const int width = slot_count(method_.return_type);
  Value value = width == 0 ? Value::of({}) : frame_.peek(width);
  const Destination result = continuation_.result;
  if (continuation_.if_zero && value.is_constant) {
    frame_.check_fits(*continuation_.frame, result.live_end);
    return assembler_.jump(value.constant.bits == 0 ? *continuation_.if_zero : *continuation_.if_not_zero);
  }
  frame_.set_top(local(0));
  // With only one way out, a constant or a value of the caller's can stay where it is.
  Object* const* root = frame_.root_of(value);
  const bool may_defer = is_only_return() && (root != nullptr || value.is_constant || value.slot < local(0));
  if (may_defer && root != nullptr && !value.is_constant && value.slot >= local(0)) {
    value = Value::held_by(root);
  }
  if (width != 0) {
    if (!may_defer) {
      frame_.abandon(result.live_end);
      frame_.assign(result.slot, std::exchange(value, Value::in(result.slot)));
    }
    frame_.push(value, width);
  }
  frame_.check_fits(*continuation_.frame, result.live_end);
  frame_.meet(continuation_.target->meeting, continuation_.frame);
  assembler_.jump(continuation_.target->label);
}

// Of those that can be reached, which is often only one once the branches on constants are gone.
bool Translator::is_only_return() const {
  const auto later_blocks = std::span(blocks_).subspan(shape_.flow.block_index(block_->start) + 1);
  return !plan_.has_loop() && !assembler_.is_used(continuation_.target->label) &&
         std::ranges::none_of(later_blocks,
                              [&](const Target& later) { return assembler_.is_used(later.label); });
}

}  // namespace edenvm::interpreter
