// Which calls to inline, and how.

#include <limits>
#include <utility>

#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "interpreter/stepper/stop_points.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/linking/dispatch.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::MethodKind;

// In bytes of bytecode that is not pruned.
constexpr size_t kLargestTrivialCallee = 12;
constexpr size_t kLargestWarmCallee = 35;
constexpr size_t kLargestAlternative = 40;  // One of several at a call site.
// Copies of larger methods cost more in the processor's caches than their calls do.
constexpr size_t kLargestHotCallee = 60;
constexpr size_t kLargestRequestedCallee = 400;
constexpr size_t kMostPruned = 4;  // A method more than this many times too large is not even looked at.
constexpr int kDeepestInlining = 12;
constexpr int kDepthOfMethod = 3;
// Once a translation has this many ops, only trivial callees are inlined.
constexpr size_t kInliningBudget = 600;

}  // namespace

size_t Translator::largest_callee(const Method& callee) const {
  const bool is_cold = instruction_at(block_->last).opcode() == Opcode::kAthrow;
  if (is_cold || assembler_.size() > kInliningBudget) {
    return kLargestTrivialCallee;
  }
  if (callee.always_inline) {
    return kLargestRequestedCallee;
  }
  if (translation_.is_hot) {
    return kLargestHotCallee;
  }
  // Once it is inlined a method gathers no more profile.
  return policy.prunes_blocks && !has_full_profile(callee) ? kLargestTrivialCallee : kLargestWarmCallee;
}

const MethodShape* Translator::shape_if_inlinable(Method& callee) const {
  if (callee.kind != MethodKind::kBytecode || callee.intrinsic != nullptr || callee.never_inline ||
      callee.heat.load(std::memory_order_relaxed) == 0 || has_stop_points(callee)) {
    return nullptr;
  }
  // A method may be inlined into itself, but no deeper. Lambda forms mostly vanish, so they count for less.
  int depth = 0;
  for (const Translator* outer = this; outer != nullptr; outer = outer->caller_) {
    if (&outer->method_ == &callee && !callee.is_lambda_form && caller_ != nullptr) {
      return nullptr;
    }
    depth += outer->method_.is_lambda_form ? 1 : kDepthOfMethod;
  }
  const size_t limit = largest_callee(callee);
  const classfile::Code& code = callee.info->code;
  const int highest_slot = frame_.top() + callee.max_locals + code.max_stack + 4 * kFrameSlots;
  if (code.bytecode.size() > limit * kMostPruned || depth > kDeepestInlining * kDepthOfMethod ||
      highest_slot >
          (policy.overflow_margin != 0 ? policy.overflow_margin : std::numeric_limits<SlotIndex>::max()) ||
      translation_.scopes.size() == std::numeric_limits<uint16_t>::max()) {
    return nullptr;
  }
  const MethodShape* shape = TierState::of(callee).shape(callee);
  const bool fits = shape != nullptr && !shape->has_subroutine &&
                    (code.bytecode.size() <= limit || BlockPlan(callee, *shape).bytes() <= limit);
  return fits ? shape : nullptr;
}

void Translator::inline_call(Method& callee, const MethodShape& shape, int result_width) {
  const SlotIndex arguments = frame_.top() - callee.argument_slots;
  std::vector<Value> values;
  for (int slot = arguments; slot < frame_.top(); ++slot) {
    values.push_back(frame_.at(slot));
  }
  frame_.set_top(arguments);

  // The callee may write its result straight into a local. That local's old value must not stay deferred: the
  // snapshot below would bring it back, and the callee could make the local the home of a known object.
  const Destination result = result_width != 0 ? destination() : Destination{arguments, arguments};
  if (result.slot < result.live_end) {
    frame_.settle(result.slot, result.slot + 1);
  }
  Target after_call{assembler_.new_label()};
  Continuation continuation{.target = &after_call, .result = result};
  std::optional<Label> if_not_taken;
  const std::optional<Instruction> test = following();
  if (test && (test->opcode() == Opcode::kIfeq || test->opcode() == Opcode::kIfne) && result_width == 1 &&
      BlockPlan(callee, shape).has_several_paths() && !callee.is_synchronized() && !shape.uses_monitors) {
    settle_for(test->target());
    const Label if_taken = label_of(test->target());
    blocks_[shape_.flow.block_index(test->target())].meeting.in_accumulator = {};  // The jumps come later.
    if_not_taken = assembler_.new_label();
    const bool is_ifeq = test->opcode() == Opcode::kIfeq;
    continuation.if_zero = is_ifeq ? if_taken : if_not_taken;
    continuation.if_not_zero = is_ifeq ? if_not_taken : if_taken;
  }
  FrameModel::Snapshot below_arguments = frame_.save();
  if (result_width != 0) {
    std::erase_if(below_arguments.facts, [&](const auto& fact) { return fact.slot == result.slot; });
  }
  continuation.frame = &below_arguments;
  for (const Value value : values) {
    frame_.push(value);
  }

  translation_.assume(*callee.owner);
  translation_.scopes.push_back(
      {.method = &callee,
       .frame = static_cast<SlotIndex>(arguments + callee.max_locals),
       .caller = scope_,
       .call_bci = bci_,
       .depth_after_call = static_cast<uint16_t>(arguments + result_width - stack_base())});
  Translator inlined({translation_, assembler_, frame_}, callee, shape, this);
  inlined.continuation_ = continuation;
  inlined.translate_method();

  // After the only return the state simply goes on, unless a head has been translated since.
  if (assembler_.bind(after_call.label) || (assembler_.is_reachable() && inlined.plan_.has_loop())) {
    frame_.go_on_from(after_call.meeting);
    if (result_width != 0) {
      frame_.abandon(result.live_end);
      frame_.note_overwritten(result.slot);
      frame_.push(Value::in(result.slot), result_width);
    }
  }
  if (if_not_taken) {
    bci_ = std::exchange(next_bci_, test->next());
    if (assembler_.is_reachable()) {
      translate_if();
    }
    if (assembler_.is_used(*if_not_taken)) {
      assembler_.bind(*if_not_taken);
      frame_.restore(below_arguments);
    }
  }
}

// Tests for each class whose method is small, and inlines that. Other receivers take the table. False if
// there is no such class.
bool Translator::inline_by_class(Method& resolved, Klass& referenced, std::span<Klass* const> classes) {
  struct Arm {
    Klass* klass;
    Method* method;
    Label label;
  };
  std::vector<Arm> arms;
  for (Klass* klass : classes) {
    Method* method = runtime::foresee_selection(*klass, resolved);
    const MethodShape* shape = shape_if_inlinable(*method);
    if (shape != nullptr && BlockPlan(*method, *shape).bytes() <= kLargestAlternative) {
      arms.push_back({klass, method, assembler_.new_label()});
    }
  }
  if (arms.empty()) {
    return false;
  }

  const SlotIndex arguments = frame_.top() - resolved.argument_slots;
  frame_.settle(stack_base(), arguments);
  const Value receiver = frame_.at(arguments);
  for (size_t index = 0; index < arms.size(); ++index) {
    assembler_.branch_forward({.handler = handlers::branch_on_class(arms.size() - index),
                               .left = receiver.slot,
                               .right = id_of(*arms[index].klass),
                               .bits = 0},
                              arms[index].label);
  }

  const FrameModel::Snapshot before = frame_.save();
  const Label done = assembler_.new_label();
  const auto end_arm = [&] {
    if (assembler_.is_reachable()) {
      frame_.settle(arguments, frame_.top());
      frame_.check_fits(before, arguments);
      assembler_.jump(done);
    }
    frame_.restore(before);
  };
  has_several_outcomes_ = true;
  invoke_through_table(resolved, referenced, nullptr);
  end_arm();
  for (const Arm& arm : arms) {
    assembler_.bind(arm.label);
    frame_.learn(receiver, arm.klass);
    invoke_exactly(*arm.method);
    end_arm();
  }
  has_several_outcomes_ = false;

  assembler_.bind(done);
  frame_.set_top(arguments);
  frame_.restore(frame_.save());  // Forgets what was known of the arguments.
  frame_.set_top(arguments + classfile::slot_count(resolved.return_type));
  return true;
}

}  // namespace edenvm::interpreter
