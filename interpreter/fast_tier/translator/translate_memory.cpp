// Fields and array elements.

#include "interpreter/fast_tier/translator/known_objects.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::slot_count;

int32_t right_operand(const Operand& operand) {
  return operand.mode == Mode::kConstant ? operand.constant.as<int32_t>() : operand.slot;
}

}  // namespace

// Null if the access needs the switch tier: to resolve, to initialise or to throw.
Field* Translator::usable_field(bool is_static, bool is_assignment) const {
  Field* field = runtime::resolved_entry<Field>(*method_.file, current().pool_index());
  if (field == nullptr || field->is_static() != is_static || (is_static && !field->owner->is_initialized())) {
    return nullptr;
  }
  return !is_assignment || runtime::may_assign(method_, *field) ? field : nullptr;
}

void Translator::translate_get_field(bool is_static) {
  const Field* field = usable_field(is_static, /*is_assignment=*/false);
  if (field == nullptr) {
    return deoptimize(handlers::deoptimize_stale());
  }
  const auto offset = static_cast<int32_t>(field->offset);
  std::optional<Value> constant;
  if (is_static) {
    constant = KnownObjects::of(translation_).constant_static(*field);
  } else if (Object* const* holder = frame_.root_of(frame_.peek(1))) {
    constant = KnownObjects::of(translation_).constant_field(holder, *field);
  }
  if (constant) {
    translation_.assume(*field->owner);  // A class file of an older version may assign its final fields.
    frame_.set_top(frame_.top() - (is_static ? 0 : 1));
    return frame_.push(*constant, slot_count(field->type));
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
  assembler_.emit_dereference({.handler = handlers::get_field(field->type, holder.mode),
                               .result = result,
                               .left = holder.slot,
                               .right = offset,
                               .bits = 0},
                              if_null);
  push_result(result, field->type);
}

void Translator::translate_put_field(bool is_static) {
  const Field* field = usable_field(is_static, /*is_assignment=*/true);
  if (field == nullptr) {
    return deoptimize(handlers::deoptimize_stale());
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
    frame_.plain(width);
    const Value object = frame_.variable(width + 1);
    const Operand holder = frame_.operand(object, BasicType::kReference);
    const Operand value = frame_.operand(frame_.peek(width), field->type);
    op.handler = handlers::put_field(field->type, holder.mode, value.mode);
    op.result = value.slot;
    op.left = holder.slot;
    op.bits = value.constant.bits;
    assembler_.emit_dereference(op, site());
    frame_.learn(object);
  }
  frame_.pop(width + (is_static ? 0 : 1));
  if (field->is_volatile()) {
    assembler_.emit({.handler = handlers::fence(), .bits = 0});
  }
}

void Translator::translate_array_length() {
  if (Object* const* array = frame_.root_of(frame_.peek(1))) {
    frame_.pop();
    return frame_.push(Value::of(Slot::of(runtime::array_length(*array))));
  }
  const Value object = frame_.variable(1);
  const SiteId if_null = site();
  frame_.pop();
  const SlotIndex result = result_slot();
  const Operand array = frame_.operand(object, BasicType::kReference);
  produce({.handler = handlers::array_length(array.mode), .result = result, .left = array.slot, .bits = 0},
          BasicType::kInt, if_null);
}

void Translator::translate_load_element(BasicType type) {
  if (Object* const* array = frame_.peek(2).root()) {
    return load_known_element(array, type);
  }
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

void Translator::load_known_element(Object* const* array, BasicType type) {
  if (frame_.peek(1).is_constant && type == BasicType::kReference) {
    if (const std::optional<Value> element =
            KnownObjects::of(translation_).constant_element(array, frame_.peek(1).constant.as<int32_t>())) {
      frame_.pop(2);
      return frame_.push(*element);
    }
  }
  const Value position = frame_.variable(1);
  const SiteId if_missing = site();
  frame_.pop(2);
  const SlotIndex result = result_slot();
  const Operand index = frame_.operand(position, BasicType::kInt);
  produce({.handler = handlers::load_known_element(type, index.mode),
           .result = result,
           .left = index.slot,
           .right = runtime::array_length(*array),
           .root = array},
          type, if_missing);
}

void Translator::translate_store_element(BasicType type) {
  const int width = slot_count(type);
  if (type == BasicType::kByte && frame_.peek(1).constant.bits > 1) {
    frame_.variable(1);  // Only 0 and 1 are the same in a byte[] and a boolean[].
  }
  frame_.plain(width);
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

}  // namespace edenvm::interpreter
