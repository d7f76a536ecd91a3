// Calls: which method, how certain that is, and whether to inline it.

#include <limits>
#include <utility>

#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::slot_count;
using runtime::MethodKind;

// In bytes of bytecode.
constexpr size_t kLargestTrivialCallee = 12;
constexpr size_t kLargestCallee = 80;
constexpr size_t kLargestRequestedCallee = 400;
constexpr int kDeepestInlining = 12;
// Once a translation has this many ops, only trivial callees are inlined.
constexpr size_t kInliningBudget = 600;

int32_t id_of(const Klass& klass) {
  return static_cast<int32_t>(heap::ObjectModel::klass_id(klass));
}

}  // namespace

void Translator::translate_invoke() {
  const Opcode opcode = current().opcode();
  const CpIndex index = current().pool_index();
  Method* resolved = opcode == Opcode::kInvokedynamic
                         ? runtime::resolved_call_site(class_, index, method_.bytecode() + bci_)
                         : runtime::resolved_entry<Method>(class_, index);
  const bool is_static = opcode == Opcode::kInvokestatic || opcode == Opcode::kInvokedynamic;
  if (resolved == nullptr || resolved->is_static() != is_static ||
      (opcode == Opcode::kInvokestatic && !resolved->owner->is_initialized())) {
    return leave(handlers::leave_stale());
  }
  if (is_static) {
    return invoke_exactly(*resolved);
  }

  const Value receiver = frame_.variable(resolved->argument_slots);
  Klass& referenced = runtime::referenced_class(class_, index);
  if (opcode == Opcode::kInvokespecial) {
    Method* selected = runtime::find_special(class_, referenced, *resolved);
    if (selected == nullptr) {
      return leave(handlers::leave());
    }
    if (runtime::must_check_special_receiver(class_, *selected)) {
      require_subtype(receiver, class_);
    }
    return invoke_exactly(*selected);
  }
  if (!resolved->is_dispatched()) {
    if (opcode == Opcode::kInvokeinterface) {
      require_subtype(receiver, referenced);
    }
    return invoke_exactly(*resolved);
  }
  invoke_on_receiver(*resolved, referenced);
}

// In order of preference: the receiver's class is known; the site has met only one method, which is worth a
// guard; it has met only one class, which is cached; the table.
void Translator::invoke_on_receiver(Method& resolved, Klass& referenced) {
  const Value receiver = frame_.peek(resolved.argument_slots);
  const CallProfile& profile = TierState::of(method_).profile_at(bci_);
  const auto selected_for = [&](Klass* klass) {
    return klass != nullptr && klass->is_subtype_of(referenced) ? runtime::find_selected(*klass, resolved)
                                                                : nullptr;
  };
  if (Method* certain = selected_for(frame_.exact_class_of(receiver))) {
    return invoke_exactly(*certain);
  }

  Klass* expected_class = profile.receiver.only();
  Method* cached = selected_for(expected_class);
  Method* likely = cached != nullptr || referenced.is_interface() || resolved.owner->is_interface()
                       ? cached
                       : profile.target.only();
  if (likely != nullptr && (likely->intrinsic != nullptr || shape_if_inlinable(*likely) != nullptr)) {
    const Operand object = frame_.operand(receiver, BasicType::kReference);
    assembler_.emit({.handler = cached != nullptr ? handlers::require_class(object.mode)
                                                  : handlers::require_target(object.mode),
                     .left = object.slot,
                     .right = cached != nullptr ? id_of(*expected_class) : resolved.table_index,
                     .method = likely},
                    site());
    frame_.learn(receiver, cached != nullptr ? expected_class : nullptr);
    return invoke_exactly(*likely);
  }

  // The interface's table proves that the receiver implements the method's owner, but no more than that.
  if (referenced.is_interface() && &referenced != resolved.owner) {
    require_subtype(receiver, referenced);
  }
  const SlotIndex arguments = frame_.top() - resolved.argument_slots;
  const SiteId waiting = prepare_call(resolved, arguments);
  if (cached != nullptr && arguments + cached->max_locals <= std::numeric_limits<SlotIndex>::max()) {
    assembler_.emit({.handler = handlers::call_cached(),
                     .result = arguments,
                     .left = static_cast<SlotIndex>(arguments + cached->max_locals),
                     .right = id_of(*expected_class),
                     .method = cached},
                    waiting);
  }
  assembler_.emit(
      {.handler = resolved.owner->is_interface() ? handlers::call_interface() : handlers::call_virtual(),
       .result = arguments,
       .right = resolved.table_index,
       .klass = resolved.owner},
      waiting);
  frame_.learn(receiver);
  finish_call(resolved, arguments);
}

void Translator::invoke_exactly(Method& method) {
  const SlotIndex arguments = frame_.top() - method.argument_slots;
  if (arguments + method.max_locals > std::numeric_limits<SlotIndex>::max()) {
    return leave(handlers::leave());
  }
  Method& callee = method.kind == MethodKind::kAdapter ? *method.adapter : method;
  const MethodShape* shape = shape_if_inlinable(callee);
  const bool has_intrinsic = method.intrinsic != nullptr;
  if (!method.is_static() && (shape != nullptr || has_intrinsic)) {
    require_non_null(method.argument_slots);
  }
  if (shape != nullptr) {
    if (method.appendix != nullptr) {
      push_root(method.appendix, frame_.top());
    }
    return inline_call(callee, *shape, slot_count(method.return_type));
  }

  const bool checks_receiver = !method.is_static() && frame_.fact_about(frame_.at(arguments)) == nullptr;
  const SiteId waiting = prepare_call(method, arguments);
  if (has_intrinsic) {
    assembler_.emit({.handler = handlers::call_intrinsic(), .result = arguments, .method = &method});
  }
  assembler_.emit({.handler = handlers::call_direct(checks_receiver),
                   .result = arguments,
                   .left = static_cast<SlotIndex>(arguments + method.max_locals),
                   .method = &method},
                  waiting);
  finish_call(method, arguments);
}

void Translator::require_non_null(int slots_down) {
  const Value value = frame_.peek(slots_down);
  if (frame_.fact_about(value) == nullptr) {
    const Operand object = frame_.operand(value, BasicType::kReference);
    assembler_.emit({.handler = handlers::require_non_null(object.mode), .left = object.slot, .bits = 0},
                    site());
    frame_.learn(value);
  }
}

SiteId Translator::prepare_call(const Method& method, SlotIndex arguments) {
  frame_.settle(arguments, frame_.top());
  return site(arguments + slot_count(method.return_type));
}

// A callee leaves its result in the integer accumulator, whatever its type.
void Translator::finish_call(const Method& method, SlotIndex arguments) {
  frame_.set_top(arguments);
  frame_.forget_accumulators();
  if (method.return_type != BasicType::kVoid) {
    frame_.note_result(arguments, BasicType::kLong);
    frame_.push(Value::in(arguments), slot_count(method.return_type));
  }
}

const MethodShape* Translator::shape_if_inlinable(Method& callee) const {
  if (callee.kind != MethodKind::kBytecode || callee.intrinsic != nullptr || callee.never_inline ||
      callee.heat.load(std::memory_order_relaxed) == 0) {
    return nullptr;
  }
  int depth = 0;
  for (const Translator* outer = this; outer != nullptr; outer = outer->caller_, ++depth) {
    if (&outer->method_ == &callee && !callee.is_lambda_form) {
      return nullptr;
    }
  }
  const bool is_cold = instruction_at(block_->last).opcode() == Opcode::kAthrow;
  size_t limit = callee.always_inline ? kLargestRequestedCallee : kLargestCallee;
  if (is_cold || assembler_.size() > kInliningBudget) {
    limit = kLargestTrivialCallee;
  }
  const classfile::Code& code = callee.info->code;
  const int highest_slot = frame_.top() + callee.max_locals + code.max_stack + 4 * kFrameSlots;
  if (code.bytecode.size() > limit || depth > kDeepestInlining ||
      highest_slot > (counts_bytecode() ? kOverflowMargin : std::numeric_limits<SlotIndex>::max()) ||
      translation_.scopes.size() == std::numeric_limits<uint16_t>::max()) {
    return nullptr;
  }
  const MethodShape* shape = TierState::of(callee).shape(callee);
  return shape == nullptr || shape->has_subroutine ? nullptr : shape;
}

void Translator::inline_call(Method& callee, const MethodShape& shape, int result_width) {
  const SlotIndex arguments = frame_.top() - callee.argument_slots;
  std::vector<Value> values;
  for (int slot = arguments; slot < frame_.top(); ++slot) {
    values.push_back(frame_.at(slot));
  }
  frame_.set_top(arguments);

  Continuation continuation{.label = assembler_.new_label(),
                            .result = result_width != 0 ? result_slot() : arguments};
  std::optional<Label> if_not_taken;
  const std::optional<Instruction> test = following();
  if (test && (test->opcode() == Opcode::kIfeq || test->opcode() == Opcode::kIfne) && result_width == 1 &&
      shape.flow.blocks().size() > 1 && !callee.is_synchronized() && !shape.uses_monitors) {
    frame_.settle(stack_base(), arguments);
    if_not_taken = assembler_.new_label();
    const bool is_ifeq = test->opcode() == Opcode::kIfeq;
    continuation.if_zero = is_ifeq ? label_of(test->target()) : if_not_taken;
    continuation.if_not_zero = is_ifeq ? if_not_taken : label_of(test->target());
  }
  FrameModel::Snapshot below_arguments = frame_.save();
  if (result_width != 0) {
    std::erase_if(below_arguments.facts, [&](const auto& fact) { return fact.slot == continuation.result; });
  }
  for (const Value value : values) {
    frame_.push(value);
  }

  translation_.scopes.push_back(
      {.method = &callee,
       .frame = static_cast<SlotIndex>(arguments + callee.max_locals),
       .caller = scope_,
       .call_bci = bci_,
       .depth_after_call = static_cast<uint16_t>(arguments + result_width - stack_base())});
  Translator inlined({translation_, assembler_, frame_}, callee, shape, this);
  inlined.continuation_ = continuation;
  inlined.translate_method();

  if (assembler_.bind(continuation.label)) {
    frame_.restore(below_arguments);
    if (result_width != 0) {
      frame_.push(Value::in(continuation.result), result_width);
    }
  }
  if (if_not_taken) {
    bci_ = std::exchange(next_bci_, test->next());
    if (assembler_.is_reachable()) {
      translate_if();
    }
    assembler_.bind(*if_not_taken);
    frame_.restore(below_arguments);
  }
}

}  // namespace edenvm::interpreter
