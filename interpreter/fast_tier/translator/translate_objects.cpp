// Fields, arrays, allocation, type tests and locks.

#include "interpreter/fast_tier/hit_listener.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::slot_count;

// From this version on only <clinit> may assign a static final field. References are not folded, so
// System.setOut is no exception.
bool is_constant(const Field& field) {
  constexpr uint16_t kFirstStrictVersion = 53;
  return field.is_static() && field.is_final() && field.type != BasicType::kReference &&
         field.owner->file->major_version >= kFirstStrictVersion;
}

int32_t right_operand(const Operand& operand) {
  return operand.mode == Mode::kConstant ? operand.constant.as<int32_t>() : operand.slot;
}

}  // namespace

// Null if the access needs the switch tier: to resolve, to initialise or to throw.
Field* Translator::usable_field(bool is_static, bool is_assignment) const {
  Field* field = runtime::resolved_entry<Field>(class_, current().pool_index());
  if (field == nullptr || field->is_static() != is_static || (is_static && !field->owner->is_initialized())) {
    return nullptr;
  }
  return !is_assignment || runtime::may_assign(method_, *field) ? field : nullptr;
}

void Translator::translate_get_field(bool is_static) {
  const Field* field = usable_field(is_static, /*is_assignment=*/false);
  if (field == nullptr) {
    return leave(handlers::leave_stale());
  }
  const auto offset = static_cast<int32_t>(field->offset);
  if (is_constant(*field)) {
    return frame_.push(Value::of(runtime::load_field(field->owner->mirror(), *field)),
                       slot_count(field->type));
  }
  if (is_static) {
    return produce({.handler = handlers::get_static(field->type),
                    .result = result_slot(),
                    .right = offset,
                    .root = field->owner->mirror_root},
                   field->type);
  }
  const Value object = frame_.variable(1);
  const SiteId if_null = site();
  frame_.pop();
  frame_.learn(object);
  const SlotIndex result = result_slot();
  const Operand holder = frame_.operand(object, BasicType::kReference);
  produce({.handler = handlers::get_field(field->type, holder.mode),
           .result = result,
           .left = holder.slot,
           .right = offset,
           .bits = 0},
          field->type, if_null);
}

void Translator::translate_put_field(bool is_static) {
  const Field* field = usable_field(is_static, /*is_assignment=*/true);
  if (field == nullptr) {
    return leave(handlers::leave_stale());
  }
  if (field->type == BasicType::kBoolean) {
    narrow(BasicType::kBoolean);
  }
  const int width = slot_count(field->type);
  Op op{.right = static_cast<int32_t>(field->offset), .bits = 0};
  if (is_static) {
    const Operand value = frame_.operand(frame_.variable(width), field->type);
    op.handler = handlers::put_static(field->type, value.mode);
    op.result = value.slot;
    op.root = field->owner->mirror_root;
    assembler_.emit(op);
  } else {
    const Value object = frame_.variable(width + 1);
    const Operand holder = frame_.operand(object, BasicType::kReference);
    const Operand value = frame_.operand(frame_.peek(width), field->type);
    op.handler = handlers::put_field(field->type, holder.mode, value.mode);
    op.result = value.slot;
    op.left = holder.slot;
    op.bits = value.constant.bits;
    assembler_.emit(op, site());
    frame_.learn(object);
  }
  frame_.pop(width + (is_static ? 0 : 1));
  if (field->is_volatile()) {
    assembler_.emit({.handler = handlers::fence(), .bits = 0});
  }
}

void Translator::translate_array_length() {
  const Value object = frame_.variable(1);
  const SiteId if_null = site();
  frame_.pop();
  const SlotIndex result = result_slot();
  const Operand array = frame_.operand(object, BasicType::kReference);
  produce({.handler = handlers::array_length(array.mode), .result = result, .left = array.slot, .bits = 0},
          BasicType::kInt, if_null);
}

void Translator::translate_load_element(BasicType type) {
  const Value object = frame_.variable(2);
  const Value position = frame_.peek(1);
  const SiteId if_missing = site();
  frame_.pop(2);
  const SlotIndex result = result_slot();
  const Operand array = frame_.operand(object, BasicType::kReference);
  const Operand index = frame_.operand(position, BasicType::kInt);
  produce({.handler = handlers::load_element(type, array.mode, index.mode),
           .result = result,
           .left = array.slot,
           .right = right_operand(index),
           .bits = 0},
          type, if_missing);
}

void Translator::translate_store_element(BasicType type) {
  const int width = slot_count(type);
  if (type == BasicType::kByte && frame_.peek(1).constant.bits > 1) {
    frame_.variable(1);  // Only 0 and 1 are the same in a byte[] and a boolean[].
  }
  const Operand array = frame_.operand(frame_.variable(width + 2), BasicType::kReference);
  const Operand index = frame_.operand(frame_.peek(width + 1), BasicType::kInt);
  const Operand value = frame_.operand(frame_.peek(width), type);
  Op op{.handler = handlers::store_element(type, array.mode, index.mode, value.mode),
        .result = value.slot,
        .left = array.slot,
        .right = right_operand(index),
        .bits = value.constant.bits};
  if (type == BasicType::kByte && value.mode != Mode::kConstant) {
    op.klass = runtime::the_runtime().core().primitive(BasicType::kBoolean).array_class;
  }
  assembler_.emit(op, site());
  frame_.pop(width + 2);
}

void Translator::translate_new() {
  Klass* klass = runtime::resolved_entry<Klass>(class_, current().pool_index());
  if (klass == nullptr || !klass->is_initialized() || !klass->fast_path_allowed) {
    return leave(handlers::leave_stale());
  }
  allocate({.handler = handlers::new_instance(*klass), .klass = klass}, 0);
}

void Translator::translate_new_array() {
  const Klass* component =
      current().opcode() == Opcode::kNewarray
          ? &runtime::the_runtime().core().primitive(classfile::newarray_type(current().immediate()))
          : runtime::resolved_entry<Klass>(class_, current().pool_index());
  if (component == nullptr || component->array_class == nullptr) {
    return leave(handlers::leave_stale());
  }
  allocate(
      {.handler = handlers::new_array(), .left = frame_.variable(1).slot, .klass = component->array_class},
      1);
}

// Like a call, an allocation leaves its result on the stack: it may resume in the switch tier.
void Translator::allocate(Op op, int operand_slots) {
  if (HitListener::installed != nullptr) {
    std::vector<Location> calls;
    for (const Translator* call = this; call != nullptr; call = call->caller_) {
      calls.push_back({&call->method_, call->bci_});
    }
    op.right = HitListener::installed->expect(*op.klass, calls);
  }
  op.result = frame_.top() - operand_slots;
  const SiteId waiting = site(op.result + 1);
  frame_.set_top(op.result);
  frame_.forget_accumulators();
  produce(op, BasicType::kReference, waiting);
  frame_.learn(Value::in(op.result), op.klass);
}

void Translator::translate_type_test() {
  Klass* klass = runtime::resolved_entry<Klass>(class_, current().pool_index());
  if (klass == nullptr) {
    return leave(handlers::leave_stale());
  }
  const Value value = frame_.variable(1);
  if (current().opcode() == Opcode::kCheckcast) {
    return require_subtype(value, *klass);
  }
  frame_.pop();
  const SlotIndex result = result_slot();
  const Operand object = frame_.operand(value, BasicType::kReference);
  produce({.handler = handlers::instance_of(*klass, object.mode),
           .result = result,
           .left = object.slot,
           .right = klass->display_index,
           .klass = klass},
          BasicType::kInt);
}

void Translator::require_subtype(Value value, Klass& klass) {
  const Klass* known = frame_.exact_class_of(value);
  if (known == nullptr || !known->is_subtype_of(klass)) {
    const Operand object = frame_.operand(value, BasicType::kReference);
    assembler_.emit({.handler = handlers::check_cast(klass, object.mode),
                     .left = object.slot,
                     .right = klass.display_index,
                     .klass = &klass},
                    site());
  }
}

void Translator::translate_monitor(Handler handler) {
  const SlotIndex object = frame_.variable(1).slot;
  assembler_.emit({.handler = handler, .result = frame_index_, .left = object, .bits = 0}, site());
  frame_.pop();
}

void Translator::lock_on_entry() {
  const SiteId if_contended = site();
  SlotIndex object = stack_base();
  if (method_.is_static()) {
    push_root(class_.mirror_root, object);
    frame_.pop();
  } else {
    object = frame_.at(local(0)).slot;
  }
  assembler_.emit({.handler = handlers::lock_method(), .result = frame_index_, .left = object, .bits = 0},
                  if_contended);
}

}  // namespace edenvm::interpreter
