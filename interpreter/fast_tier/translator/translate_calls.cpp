// Calls: which method, and how certain that is.

#include <limits>

#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "interpreter/frames.hpp"
#include "interpreter/method_links.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/linking/class_hierarchy.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::slot_count;
using runtime::IntrinsicOp;
using runtime::MethodKind;

// One letter for each operand, the receiver included.
std::string operand_letters(const Method& method) {
  std::string letters = method.is_static() ? "" : "L";
  for (const std::string_view parameter : classfile::parameter_descriptors(method.descriptor)) {
    letters += parameter.front();
  }
  return letters;
}

}  // namespace

void Translator::translate_invoke() {
  const Opcode opcode = current().opcode();
  const CpIndex index = current().pool_index();
  Method* resolved = opcode == Opcode::kInvokedynamic
                         ? runtime::resolved_call_site(*method_.file, index, method_.bytecode() + bci_)
                         : runtime::resolved_entry<Method>(*method_.file, index);
  const bool is_static = opcode == Opcode::kInvokestatic || opcode == Opcode::kInvokedynamic;
  if (resolved == nullptr || resolved->is_static() != is_static ||
      (opcode == Opcode::kInvokestatic && !resolved->owner->is_initialized())) {
    return deoptimize(handlers::deoptimize_stale());
  }
  if (is_static) {
    return invoke_exactly(*resolved);
  }

  Klass& referenced = runtime::referenced_class(*method_.file, index);
  if (opcode == Opcode::kInvokespecial) {
    Method* selected = runtime::find_special(class_, referenced, *resolved);
    if (selected == nullptr) {
      return deoptimize(handlers::deoptimize());
    }
    if (runtime::must_check_special_receiver(class_, *selected)) {
      require_subtype(resolved->argument_slots, class_);
    }
    return invoke_exactly(*selected);
  }
  if (!resolved->is_dispatched()) {
    if (opcode == Opcode::kInvokeinterface) {
      require_subtype(resolved->argument_slots, referenced);
    }
    return invoke_exactly(*resolved);
  }
  invoke_on_receiver(*resolved, referenced);
}

// The one method that the loaded classes can select, if there is one. Only hot code asks: by then most
// classes have come. An interface is of no use here, since nothing has checked that the receiver implements
// it.
Method* Translator::sole_target(Method& resolved, Klass& referenced) {
  if (!policy.trusts_hierarchy || !translation_.is_hot || referenced.is_interface()) {
    return nullptr;
  }
  const runtime::SoleTarget& sole = runtime::class_hierarchy().sole_target(referenced, resolved);
  Method* target = sole.witness != nullptr ? runtime::foresee_selection(*sole.witness, resolved) : nullptr;
  if (target != nullptr) {
    translation_.assume(*sole.witness);
    translation_.sole_targets.push_back(&sole);
  }
  return target;
}

// In order of preference: the receiver's class is known; no class has another method; the site has met only
// one method, which is worth a guard; it has met a few classes, whose methods are worth inlining; the table.
void Translator::invoke_on_receiver(Method& resolved, Klass& referenced) {
  const auto selected_for = [&](Klass* klass) {
    return klass != nullptr && klass->is_subtype_of(referenced) ? runtime::foresee_selection(*klass, resolved)
                                                                : nullptr;
  };
  if (Method* certain = selected_for(frame_.exact_class_of(frame_.peek(resolved.argument_slots)))) {
    return invoke_exactly(*certain);
  }
  if (Method* sole = sole_target(resolved, referenced)) {
    return invoke_exactly(*sole);
  }

  const Value receiver = frame_.variable(resolved.argument_slots);
  const ClassProfile& profile = TierState::of(method_).profile_at(bci_);
  std::vector<Klass*> classes = profile.classes();
  std::erase_if(classes, [&](Klass* klass) { return selected_for(klass) == nullptr; });
  Klass* only_class = classes.size() == 1 ? classes.front() : nullptr;
  Method* likely = classes.empty() ? nullptr : selected_for(classes.front());
  const bool has_one_target =
      !referenced.is_interface() && !resolved.owner->is_interface() && !profile.has_another_target() &&
      std::ranges::all_of(classes, [&](Klass* klass) { return selected_for(klass) == likely; });

  if (likely != nullptr && (only_class != nullptr || has_one_target) &&
      (likely->intrinsic != nullptr || likely->intrinsic_op != IntrinsicOp::kNone ||
       shape_if_inlinable(*likely) != nullptr)) {
    const Operand object = frame_.operand(receiver, BasicType::kReference);
    assembler_.emit({.handler = only_class != nullptr ? handlers::require_class(object.mode)
                                                      : handlers::require_target(object.mode),
                     .left = object.slot,
                     .right = only_class != nullptr ? id_of(*only_class) : resolved.table_index,
                     .method = likely},
                    site());
    frame_.learn(receiver, only_class);
    return invoke_exactly(*likely);
  }
  if (profile.has_overflowed() || !inline_by_class(resolved, referenced, classes)) {
    invoke_through_table(resolved, referenced, only_class);
  }
}

// A receiver of `cached_class`, if there is one, is spared the table.
void Translator::invoke_through_table(Method& resolved, Klass& referenced, Klass* cached_class) {
  const Value receiver = frame_.peek(resolved.argument_slots);
  // The interface's table proves that the receiver implements the method's owner, but no more than that.
  if (referenced.is_interface() && &referenced != resolved.owner) {
    require_subtype(resolved.argument_slots, referenced);
  }
  const SlotIndex arguments = frame_.top() - resolved.argument_slots;
  const SiteId waiting = prepare_call(resolved, arguments);
  Method* cached = cached_class != nullptr ? runtime::foresee_selection(*cached_class, resolved) : nullptr;
  if (cached != nullptr && arguments + cached->max_locals <= std::numeric_limits<SlotIndex>::max()) {
    translation_.assume(*cached->owner);
    assembler_.emit({.handler = handlers::call_cached(),
                     .result = arguments,
                     .left = static_cast<SlotIndex>(arguments + cached->max_locals),
                     .right = id_of(*cached_class),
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

void Translator::invoke_exactly(Call call) {
  Method& method = call.method;
  const SlotIndex arguments = call.arguments;
  translation_.assume(*method.owner);
  if (Method* target = collapse_link(method)) {
    return invoke_exactly({*target, arguments});
  }
  const int operand_slots = frame_.top() - arguments;
  if (operand_slots == method.argument_slots && translate_intrinsic_op(method)) {
    return;
  }
  if (arguments + method.max_locals > std::numeric_limits<SlotIndex>::max()) {
    return deoptimize(handlers::deoptimize());
  }
  Method& callee = method.kind == MethodKind::kAdapter ? *method.adapter : method;
  const MethodShape* shape = shape_if_inlinable(callee);
  const bool has_intrinsic = method.intrinsic != nullptr;
  if (!method.is_static() && (shape != nullptr || has_intrinsic)) {
    require_non_null(operand_slots);
  }
  if (shape != nullptr) {
    frame_.set_top(arguments + method.argument_slots);
    if (method.appendix != nullptr) {
      frame_.push(Value::held_by(method.appendix));
    }
    return inline_call(callee, *shape, slot_count(method.return_type));
  }

  const bool checks_receiver = !method.is_static() && !frame_.is_non_null(frame_.at(arguments));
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

// The method that invokeBasic or a linkTo method is sure to run, given a known handle or MemberName; else
// null.
Method* Translator::collapse_link(Method& link) {
  Method* target = nullptr;
  if (link.kind == MethodKind::kInvokeBasic) {
    Object* const* handle = frame_.root_of(frame_.peek(link.argument_slots));
    target = handle != nullptr && policy.inlines_lambda_forms ? &entry_of_handle(*handle) : nullptr;
    target = target != nullptr && target->is_lambda_form ? target : nullptr;
  } else if (link.kind > MethodKind::kInvokeBasic && frame_.root_of(frame_.peek(1)) != nullptr) {
    target = &target_of_member(*frame_.root_of(frame_.peek(1)));
    if (link.kind > MethodKind::kLinkToSpecial && target->is_dispatched()) {
      Klass* receiver = frame_.exact_class_of(frame_.peek(link.argument_slots));
      target = receiver != nullptr ? runtime::foresee_selection(*receiver, *target) : nullptr;
    }
  }
  target = target != nullptr ? &target->newest() : nullptr;
  // A link may drop its target's result.
  const bool fits = target != nullptr && target->kind <= MethodKind::kNative &&
                    slot_count(target->return_type) == slot_count(link.return_type);
  return fits ? target : nullptr;
}

bool Translator::translate_intrinsic_op(const Method& method) {
  switch (method.intrinsic_op) {
    case IntrinsicOp::kNone: return false;
    case IntrinsicOp::kSameBits: return true;  // A slot holds a float or a double as its bits.
    case IntrinsicOp::kIsInstance:
      if (Object* const* mirror = frame_.root_of(frame_.peek(2))) {
        test_type(*(*mirror)->field<Klass*>(runtime::intrinsic_layout.mirror_klass), 2);
        return true;
      }
      return false;
    case IntrinsicOp::kGetClass:
      if (const Klass* known = frame_.exact_class_of(frame_.peek(1))) {
        frame_.pop();
        frame_.push(Value::held_by(known->mirror_root));
        return true;
      }
      break;
    default: break;
  }
  compute(operand_letters(method), method.return_type, {.may_deoptimize = !method.is_static()},
          [&](Mode left, Mode right) { return handlers::intrinsic_op(method.intrinsic_op, left, right); });
  return true;
}

void Translator::require_non_null(int slots_down) {
  if (!frame_.is_non_null(frame_.peek(slots_down))) {
    const Value value = frame_.variable(slots_down);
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

}  // namespace edenvm::interpreter
