// Allocation, type tests and locks.

#include "interpreter/escape/frame_plan.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {
namespace {

Handler allocator_for(const Klass& klass, bool in_frame, bool is_observed) {
  return klass.is_array()
             ? handlers::new_array(in_frame, is_observed)
             : handlers::new_instance(static_cast<int>(klass.instance_size.count()), in_frame, is_observed);
}

TypeTest test_for(const Klass& klass) {
  if (klass.display_index != Klass::kDisplaySize) {
    return TypeTest::kDisplay;
  }
  return klass.is_interface() ? TypeTest::kInterface : TypeTest::kGeneral;
}

}  // namespace

void Translator::translate_new() {
  Klass* klass = runtime::resolved_entry<Klass>(*method_.file, current().pool_index());
  if (klass == nullptr || !klass->is_initialized() || !klass->can_be_fastpath_allocated) {
    return deoptimize(handlers::deoptimize_stale());
  }
  allocate({.klass = klass}, 0);
}

void Translator::translate_new_array() {
  const Klass* component =
      current().opcode() == Opcode::kNewarray
          ? &runtime::the_runtime().core().primitive(classfile::newarray_type(current().immediate()))
          : runtime::resolved_entry<Klass>(*method_.file, current().pool_index());
  if (component == nullptr || component->array_class == nullptr) {
    return deoptimize(handlers::deoptimize_stale());
  }
  allocate({.left = frame_.variable(1).slot, .klass = component->array_class}, 1);
}

// Like a call, an allocation leaves its result on the stack: it may resume in the switch tier.
void Translator::allocate(Op op, int operand_slots) {
  std::vector<Location> calls;
  for (const Translator* call = this; call != nullptr; call = call->caller_) {
    calls.push_back({&call->method_, call->bci_});
  }
  if (policy.both_tiers_allocate_in_frames && !is_settled(calls.front())) {
    return deoptimize(handlers::deoptimize_stale());
  }
  std::optional<int32_t> site_number;
  runtime::the_runtime().observers().tell(&runtime::Observer::site_translated, *op.klass, calls, site_number);
  op.right = site_number.value_or(0);
  // To agree with the switch tier, an inlined call keeps its objects to itself.
  calls.resize(policy.both_tiers_allocate_in_frames ? 1 : calls.size());
  const std::optional<FramePlace> place = place_in_frame(calls, *op.klass);
  translation_.assumes_verdicts |= place.has_value() || policy.both_tiers_allocate_in_frames;
  if (place) {
    assembler_.emit({.handler = allocator_for(*op.klass, /*in_frame=*/true, site_number.has_value()),
                     .left = policy.both_tiers_allocate_in_frames ? frame_index_ : SlotIndex{0},
                     .right = static_cast<int32_t>(place->offset.count()),
                     .bits = place->capacity.count()});
  }
  op.handler = allocator_for(*op.klass, /*in_frame=*/false, site_number.has_value());
  op.result = frame_.top() - operand_slots;
  const SiteId waiting = site(op.result + 1);
  frame_.set_top(op.result);
  frame_.forget_accumulators();
  produce(op, BasicType::kReference, waiting);
  frame_.learn(Value::in(op.result), op.klass);
}

void Translator::translate_type_test() {
  Klass* klass = runtime::resolved_entry<Klass>(*method_.file, current().pool_index());
  if (klass == nullptr) {
    return translate_test_of_null();
  }
  if (current().opcode() == Opcode::kCheckcast) {
    return require_subtype(1, *klass);
  }
  test_type(*klass, 1);
}

// A test that has only met null has not resolved its class, and may never: a cast to Void is common.
void Translator::translate_test_of_null() {
  const Operand object = frame_.operand(frame_.variable(1), BasicType::kReference);
  const Label exit = assembler_.new_label();
  assembler_.bind_to_exit(exit, site());
  assembler_.branch({BasicType::kReference, arithmetic::Condition::kNe, object.mode, Mode::kConstant},
                    {.left = object.slot, .bits = 0}, exit);
  frame_.pop();
  frame_.push(Value::of({}));  // Null, or false.
}

// Replaces the operands with whether the top one is a `klass`.
void Translator::test_type(Klass& klass, int operand_slots) {
  if (const Klass* known = frame_.exact_class_of(frame_.peek(1))) {
    frame_.pop(operand_slots);
    return frame_.push(Value::of(Slot::of(known->is_subtype_of(klass))));
  }
  const Value value = frame_.variable(1);
  frame_.pop(operand_slots);
  const SlotIndex result = result_slot();
  const Operand object = frame_.operand(value, BasicType::kReference);
  produce({.handler = handlers::instance_of(test_for(klass), object.mode),
           .result = result,
           .left = object.slot,
           .right = type_test_hint(klass),
           .klass = &klass},
          BasicType::kInt);
}

void Translator::require_subtype(int slots_down, Klass& klass) {
  const Klass* known = frame_.exact_class_of(frame_.peek(slots_down));
  if (known == nullptr || !known->is_subtype_of(klass)) {
    const Operand object = frame_.operand(frame_.variable(slots_down), BasicType::kReference);
    assembler_.emit({.handler = handlers::check_cast(test_for(klass), object.mode),
                     .left = object.slot,
                     .right = type_test_hint(klass),
                     .klass = &klass},
                    site());
  }
}

// For a class, where to look in the display. For an interface, the id of a class that is likely and passes.
int32_t Translator::type_test_hint(Klass& klass) const {
  if (!klass.is_interface()) {
    return klass.display_index;
  }
  for (const Klass* seen : TierState::of(method_).profile_at(bci_).classes()) {
    if (seen->is_subtype_of(klass)) {
      return id_of(*seen);
    }
  }
  return 0;
}

void Translator::translate_monitor(Handler handler) {
  const SlotIndex object = frame_.variable(1).slot;
  assembler_.emit({.handler = handler, .result = frame_index_, .left = object, .bits = 0}, site());
  frame_.pop();
}

void Translator::lock_on_entry() {
  const SiteId if_contended = site();
  frame_.push(method_.is_static() ? Value::held_by(class_.mirror_root) : frame_.at(local(0)));
  const SlotIndex object = frame_.variable(1).slot;
  frame_.pop();
  assembler_.emit({.handler = handlers::lock_method(), .result = frame_index_, .left = object, .bits = 0},
                  if_contended);
}

}  // namespace edenvm::interpreter
