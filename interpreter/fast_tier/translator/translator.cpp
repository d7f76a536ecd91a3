#include "interpreter/fast_tier/translator/translator.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "interpreter/fast_tier/diagnostics/bisection.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::info;
using classfile::slot_count;
using classfile::stack_slots;

bool is_between(Opcode opcode, Opcode first, Opcode last) {
  return opcode >= first && opcode <= last;
}

int distance(Opcode opcode, Opcode first) {
  return static_cast<int>(opcode) - static_cast<int>(first);
}

// In the order of both iaload to saload and iastore to sastore.
BasicType element_type(int position) {
  return static_cast<BasicType>("IJFDLBCS"[position]);
}

bool is_commutative(Opcode opcode) {
  return is_between(opcode, Opcode::kIadd, Opcode::kDadd) ||
         is_between(opcode, Opcode::kImul, Opcode::kDmul) || is_between(opcode, Opcode::kIand, Opcode::kLxor);
}

bool is_integer_division(Opcode opcode) {
  return opcode == Opcode::kIdiv || opcode == Opcode::kLdiv || opcode == Opcode::kIrem ||
         opcode == Opcode::kLrem;
}

// What aconst_null to sipush push.
Slot constant_of(const classfile::Instruction& instruction) {
  const Opcode opcode = instruction.opcode();
  switch (static_cast<BasicType>(info(opcode).pushes[0])) {
    case BasicType::kInt: return Slot::of(instruction.immediate());
    case BasicType::kLong: return Slot::of<int64_t>(distance(opcode, Opcode::kLconst0));
    case BasicType::kFloat: return Slot::of<float>(distance(opcode, Opcode::kFconst0));
    case BasicType::kDouble: return Slot::of<double>(distance(opcode, Opcode::kDconst0));
    default: return Slot::of(nullptr);
  }
}

}  // namespace

std::unique_ptr<Translation> translate(Method& method, bool is_hot) {
  // Half of the range is kept for the frames of inlined calls.
  constexpr int kLargestFrame = std::numeric_limits<SlotIndex>::max() / 2;
  const MethodShape* shape = TierState::of(method).shape(method);
  if (shape == nullptr || method.max_locals > kLargestFrame || method.info->code.max_stack > kLargestFrame) {
    return nullptr;
  }
  auto translation = std::make_unique<Translation>();
  translation->is_hot = is_hot;
  translation->scopes.push_back({.method = &method});
  Assembler assembler(*translation);
  FrameModel frame(*translation, assembler, static_cast<SlotIndex>(-method.max_locals),
                   Interpreter::options().verify_fast_tier);
  Translator({*translation, assembler, frame}, method, *shape, nullptr).translate_method();
  assembler.finish();
  print_if_asked(*translation);  // First, since a superinstruction has no name.
  const std::vector<Op> plain = is_hot ? translation->ops : std::vector<Op>();
  handlers::fuse_pairs(translation->ops);
  if (is_hot) {
    handlers::fuse_runs(translation->ops, plain);
  }
  return translation;
}

Translator::Translator(Workspace workspace, Method& method, const MethodShape& shape, Translator* caller)
    : translation_(workspace.translation),
      assembler_(workspace.assembler),
      frame_(workspace.frame),
      method_(method),
      class_(*method.owner),
      shape_(shape),
      plan_(method, shape),
      caller_(caller),
      scope_(translation_.scopes.size() - 1),
      frame_index_(translation_.scopes.back().frame) {}

void Translator::translate_method() {
  // Such a method is never inlined.
  if (policy.entry_tries_intrinsic && method_.intrinsic != nullptr) {
    assembler_.emit({.handler = handlers::return_if_intrinsic(), .result = local(0), .method = &method_});
  }
  // An argument may stay deferred for the whole call, unless the method assigns to it.
  frame_.set_top(stack_base());
  for (int index = 0; index < method_.max_locals; ++index) {
    if (shape_.assigns_local[index]) {
      frame_.release(local(index));
      frame_.settle(local(index), local(index + 1));
    }
  }
  if (!method_.is_static()) {
    frame_.learn(frame_.at(local(0)));
  }
  on_entry_ = frame_.save();
  std::erase_if(on_entry_.facts, [&](const FrameModel::Fact& fact) {
    const int index = fact.slot - local(0);
    return index >= method_.argument_slots || (index >= 0 && shape_.assigns_local[index]);
  });
  if (method_.is_synchronized()) {
    lock_on_entry();
  }
  count_entry();

  const std::vector<classfile::BasicBlock>& blocks = shape_.flow.blocks();
  for (size_t index = 0; index < blocks.size(); ++index) {
    blocks_.push_back({assembler_.new_label()});
  }
  for (size_t index = 0; index < blocks.size(); ++index) {
    if (blocks[index].is_reachable() && enter_block(index)) {
      translate_block(blocks[index]);
    }
  }
  count_backward_branches();
}

void Translator::translate_block(const classfile::BasicBlock& block) {
  block_ = &block;
  for (bci_ = block.start; bci_ < block.end && assembler_.is_reachable(); bci_ = next_bci_) {
    next_bci_ = current().next();
    frame_.check_homes();
    translate_instruction();
  }
  if (assembler_.is_reachable() && !is_repeating_test_) {
    leave_block();
  }
}

void Translator::translate_instruction() {
  const Instruction instruction = current();
  const Opcode opcode = instruction.opcode();
  const int pushed_slots = stack_slots(info(opcode).pushes);

  if (is_between(opcode, Opcode::kAconstNull, Opcode::kSipush)) {
    return frame_.push(Value::of(constant_of(instruction)), pushed_slots);
  }
  if (classfile::is_load(opcode)) {
    return frame_.push(frame_.at(local(instruction.local())), pushed_slots);
  }
  if (classfile::is_store(opcode)) {
    return translate_store();
  }
  if (is_between(opcode, Opcode::kIaload, Opcode::kSaload)) {
    return translate_load_element(element_type(distance(opcode, Opcode::kIaload)));
  }
  if (is_between(opcode, Opcode::kIastore, Opcode::kSastore)) {
    return translate_store_element(element_type(distance(opcode, Opcode::kIastore)));
  }
  if (is_between(opcode, Opcode::kPop, Opcode::kSwap)) {
    return translate_shuffle();
  }
  if (is_between(opcode, Opcode::kLcmp, Opcode::kDcmpg) && translate_compare_and_if()) {
    return;
  }
  if (is_between(opcode, Opcode::kIadd, Opcode::kDcmpg)) {
    return opcode == Opcode::kIinc ? translate_iinc() : translate_arithmetic(opcode);
  }
  if (is_between(opcode, Opcode::kInvokevirtual, Opcode::kInvokedynamic)) {
    return translate_invoke();
  }
  switch (instruction.flow()) {
    case classfile::Flow::kBranch: return translate_if();
    case classfile::Flow::kGoto: return go_to(instruction.target());
    case classfile::Flow::kSwitch: return translate_switch();
    case classfile::Flow::kReturn: return translate_return();
    default: break;
  }
  switch (opcode) {
    case Opcode::kNop: return;
    case Opcode::kLdc:
    case Opcode::kLdcW:
    case Opcode::kLdc2W: return translate_ldc();
    case Opcode::kGetstatic:
    case Opcode::kGetfield: return translate_get_field(opcode == Opcode::kGetstatic);
    case Opcode::kPutstatic:
    case Opcode::kPutfield: return translate_put_field(opcode == Opcode::kPutstatic);
    case Opcode::kNew: return translate_new();
    case Opcode::kNewarray:
    case Opcode::kAnewarray: return translate_new_array();
    case Opcode::kArraylength: return translate_array_length();
    case Opcode::kCheckcast:
    case Opcode::kInstanceof: return translate_type_test();
    case Opcode::kMonitorenter: return translate_monitor(handlers::monitor_enter());
    case Opcode::kMonitorexit: return translate_monitor(handlers::monitor_exit());
    default: return deoptimize(handlers::deoptimize());  // athrow, multianewarray, jsr and ret.
  }
}

std::optional<classfile::Instruction> Translator::following() const {
  return next_bci_ < block_->end && !has_several_outcomes_ ? std::optional(instruction_at(next_bci_))
                                                           : std::nullopt;
}

// Where the work goes on from `bci`: past a forward jump that takes no op, as to a return or a block that has
// only this way in. Where other paths join, it is the current instruction, which takes no result.
Bci Translator::next_on_path(Bci bci) const {
  if (bci < block_->end) {
    if (instruction_at(bci).flow() != classfile::Flow::kGoto) {
      return bci;
    }
    if (instruction_at(bci).target() <= bci) {
      return bci_;
    }
    bci = instruction_at(bci).target();
  }
  const classfile::BlockIndex block = shape_.flow.block_index(bci);
  const bool is_only_way = !plan_.is_pruned(block) && !plan_.is_join(block);
  return is_only_way || instruction_at(bci).flow() == classfile::Flow::kReturn ? bci : bci_;
}

// Where the current instruction, whose operands have been popped, should put its result. If the next one
// only stores or returns it, it goes straight there, and that instruction will find nothing to do.
Translator::Destination Translator::destination() {
  const Bci next_bci = next_on_path(next_bci_);
  if (has_several_outcomes_ || next_bci == bci_) {
    return {frame_.top(), frame_.top()};
  }
  Instruction next = instruction_at(next_bci);
  const bool returns_at_once = caller_ != nullptr && !method_.is_synchronized() && !shape_.uses_monitors;
  if (returns_at_once && is_between(next.opcode(), Opcode::kIreturn, Opcode::kAreturn)) {
    return continuation_.result;
  }
  if ((next.opcode() == Opcode::kDup || next.opcode() == Opcode::kDup2) && next.next() < block_->end) {
    next = instruction_at(next.next());
  }
  if (classfile::is_store(next.opcode())) {
    frame_.release(local(next.local()));
    return {local(next.local()), frame_.top()};
  }
  return {frame_.top(), frame_.top()};
}

// The destination of the op that is written next. Its site must have been recorded.
SlotIndex Translator::result_slot() {
  const Destination result = destination();
  frame_.abandon(result.live_end);
  return result.slot;
}

void Translator::produce(Op op, BasicType type, SiteId site) {
  assembler_.emit(op, site);
  push_result(op.result, type);
}

void Translator::push_result(SlotIndex slot, BasicType type) {
  frame_.note_result(slot, type);
  frame_.push(Value::in(slot), slot_count(type));
}

void Translator::deoptimize(Handler exit) {
  assembler_.emit({.handler = exit, .bits = 0}, site());
  assembler_.mark_unreachable();
}

void Translator::translate_store() {
  const SlotIndex slot = local(current().local());
  const Value value = frame_.pop(stack_slots(info(current().opcode()).pops));
  if (value.is_in(slot)) {
    return;
  }
  frame_.release(slot);
  // Until paths join, nothing expects the local of an inlined method to be in its slot.
  if (caller_ != nullptr && (value.is_constant || value.slot < slot)) {
    frame_.defer(slot, value);
  } else {
    frame_.assign(slot, value);
  }
}

void Translator::translate_iinc() {
  const SlotIndex slot = local(current().local());
  frame_.release(slot);
  frame_.settle(slot, slot + 1);
  const Operand left = frame_.operand(Value::in(slot), BasicType::kInt);
  assembler_.emit({.handler = handlers::arithmetic(Opcode::kIadd, left.mode, Mode::kConstant),
                   .result = slot,
                   .left = slot,
                   .bits = Slot::of(current().immediate()).bits});
  frame_.note_result(slot, BasicType::kInt);
}

// pop, dup and swap in all their forms, driven by the opcode table: dup_x1 pops "ab" and pushes "bab".
void Translator::translate_shuffle() {
  const std::string_view before = info(current().opcode()).pops;
  const std::string_view after = info(current().opcode()).pushes;
  const int base = frame_.top() - static_cast<int>(before.size());
  std::vector<Value> values;
  for (const char letter : after) {
    values.push_back(frame_.at(base + letter - 'a'));
  }
  frame_.set_top(base);

  // A value that lies among the shuffled slots goes to the lowest that wants it, and the others refer to
  // that. Going upwards, this would overwrite one that has to rise, so that waits in a spare slot above the
  // stack.
  const auto is_shuffled = [&](Value value) { return !value.is_constant && value.slot >= base; };
  auto spare = static_cast<SlotIndex>(base + after.size());
  for (size_t index = 0; index < values.size(); ++index) {
    const Value value = values[index];
    const bool is_first = std::ranges::find(values, value) == values.begin() + index;
    if (is_first && is_shuffled(value) && value.slot < base + static_cast<int>(index)) {
      frame_.assign(spare, value);
      std::ranges::replace(values, value, Value::in(spare++));
    }
  }
  for (auto value = values.begin(); value != values.end(); ++value) {
    const auto first = std::ranges::find(values, *value);
    const auto home = static_cast<SlotIndex>(base + (first - values.begin()));
    frame_.push(is_shuffled(*value) && first != value ? Value::in(home) : *value);
    if (is_shuffled(*value) && first == value) {
      frame_.settle(home, home + 1);
    }
  }
}

void Translator::translate_arithmetic(Opcode opcode) {
  compute(info(opcode).pops, static_cast<BasicType>(info(opcode).pushes[0]),
          {is_commutative(opcode), is_integer_division(opcode)},
          [opcode](Mode left, Mode right) { return handlers::arithmetic(opcode, left, right); });
}

void Translator::compute(std::string_view operands, BasicType result_type, Traits traits,
                         const std::function<Handler(Mode, Mode)>& handler_for) {
  const auto left_type = static_cast<BasicType>(operands.front());
  const auto right_type = static_cast<BasicType>(operands.back());
  const int depth = stack_slots(operands);

  Value right = operands.size() == 2 ? frame_.peek(slot_count(right_type)) : Value::of({});
  Value left = frame_.peek(depth);
  if (left.is_constant && !right.is_constant && traits.is_commutative) {
    std::swap(left, right);
  } else {
    left = frame_.variable(depth);
  }
  const SiteId if_deoptimized = traits.may_deoptimize ? site() : SiteId::kNone;
  frame_.set_top(frame_.top() - depth);

  const SlotIndex result = result_slot();
  const Operand first = frame_.operand(left, left_type);
  const Operand second = frame_.operand(right, right_type);
  produce({.handler = handler_for(first.mode, second.mode),
           .result = result,
           .left = first.slot,
           .right = second.slot,
           .bits = second.constant.bits},
          result_type, if_deoptimized);
}

// Cuts the top of the stack down to `type`, as ireturn and putfield do. javac always narrows such values
// itself, so the JDK's classes can skip this.
void Translator::narrow(BasicType type) {
  Opcode conversion = Opcode::kIand;
  switch (type) {
    case BasicType::kBoolean: break;
    case BasicType::kByte: conversion = Opcode::kI2b; break;
    case BasicType::kChar: conversion = Opcode::kI2c; break;
    case BasicType::kShort: conversion = Opcode::kI2s; break;
    default: return;
  }
  if (class_.loader->traits().privileged) {
    return;
  }
  const Value value = frame_.pop();
  if (value.is_constant) {
    return frame_.push(Value::of(arithmetic::narrow(value.constant, type)));
  }
  const Operand operand = frame_.operand(value, BasicType::kInt);
  produce({.handler = handlers::arithmetic(conversion, operand.mode, Mode::kConstant),
           .result = frame_.top(),
           .left = operand.slot,
           .bits = 1},
          BasicType::kInt);
}

void Translator::translate_ldc() {
  using classfile::Tag;
  const CpIndex index = current().pool_index();
  const Tag tag = method_.pool().tag(index);
  const int width = current().opcode() == Opcode::kLdc2W ? 2 : 1;
  if (tag == Tag::kInteger || tag == Tag::kFloat || tag == Tag::kLong || tag == Tag::kDouble) {
    return frame_.push(Value::of({method_.pool().number_bits(index)}), width);
  }
  if (runtime::resolved_entry<void>(*method_.file, index) == nullptr) {
    return deoptimize(handlers::deoptimize_stale());
  }
  if (tag == Tag::kClass) {
    return frame_.push(Value::held_by(runtime::resolved_entry<Klass>(*method_.file, index)->mirror_root));
  }
  const auto& constant = *runtime::resolved_entry<runtime::ResolvedConstant>(*method_.file, index);
  const bool is_object = constant.object != nullptr && *constant.object != nullptr;
  frame_.push(is_object ? Value::held_by(constant.object) : Value::of(constant.value()), width);
}

}  // namespace edenvm::interpreter
