// The handlers for constants, fields, arrays and casts (JVMS 6.5).
#pragma once

#include <array>

#include "interpreter/escape/frame_allocation.hpp"
#include "interpreter/switch_tier/activation.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {

EDENVM_HANDLER void op_ldc(Activation& now, CpIndex index) {
  const runtime::Constant constant = runtime::load_constant(now.thread, now.class_file(), index);
  now.push_slots(constant.value, classfile::slot_count(constant.type));
}

EDENVM_HANDLER Klass& resolve_class(Activation& now) {
  return runtime::resolve<Klass>(now.thread, now.class_file(), now.read_pool_index());
}

// Fields. A static one lies in the mirror of its class.

enum class FieldHome : bool { kInstance, kStatic };

EDENVM_HANDLER Field& resolve_field(Activation& now, FieldHome home, bool is_assignment) {
  Field& field = runtime::resolve<Field>(now.thread, now.class_file(), now.read_pool_index());
  if (field.is_static() != (home == FieldHome::kStatic)) [[unlikely]] {
    runtime::check_static(now.thread, field, home == FieldHome::kStatic);
  }
  if (is_assignment && field.is_final()) {
    runtime::check_assignment(now.thread, now.method(), field);
  }
  if (home == FieldHome::kStatic) {
    runtime::ensure_initialized(now.thread, *field.owner);
  }
  return field;
}

EDENVM_HANDLER Object* pop_holder(Activation& now, FieldHome home, const Field& field) {
  return home == FieldHome::kStatic ? field.owner->mirror()
                                    : runtime::non_null(now.thread, now.pop<Object*>());
}

EDENVM_HANDLER void op_get_field(Activation& now, FieldHome home) {
  const Field& field = resolve_field(now, home, /*is_assignment=*/false);
  const Slot value = runtime::load_field(pop_holder(now, home, field), field);
  now.push_slots(value, classfile::slot_count(field.type));
}

EDENVM_HANDLER void op_put_field(Activation& now, FieldHome home) {
  const Field& field = resolve_field(now, home, /*is_assignment=*/true);
  const Slot value = now.pop_slots(classfile::slot_count(field.type));
  runtime::store_field(pop_holder(now, home, field), field, value);
}

// Arrays.

struct Element {
  Object* array;
  size_t offset;
};

template <class T>
EDENVM_HANDLER Element pop_element(Activation& now) {
  const auto index = now.pop<int32_t>();
  Object* array = runtime::non_null(now.thread, now.pop<Object*>());
  if (index < 0 || index >= runtime::array_length(array)) [[unlikely]] {
    runtime::throw_java(now.thread,
                        runtime::new_index_out_of_bounds(now.thread, index, runtime::array_length(array)));
  }
  return {array, runtime::object_model.element_offset<T>(index)};
}

template <class T>
EDENVM_HANDLER void op_load_element(Activation& now) {
  const Element element = pop_element<T>(now);
  now.push(runtime::load<T>(element.array, element.offset));
}

template <class T>
EDENVM_HANDLER void op_store_element(Activation& now) {
  T value = now.pop<T>();
  const Element element = pop_element<T>(now);
  if constexpr (std::is_same_v<T, Object*>) {
    if (value != nullptr && !runtime::is_instance(value, *runtime::klass_of(element.array).component)) {
      runtime::throw_array_store(now.thread, runtime::klass_of(value));
    }
  } else if constexpr (std::is_same_v<T, int8_t>) {
    // bastore serves boolean[] too.
    if (runtime::klass_of(element.array).component->primitive_type == BasicType::kBoolean) {
      value &= 1;
    }
  }
  runtime::store<T>(element.array, element.offset, value);
}

inline Object* new_array(Thread& thread, Klass& component, int32_t length) {
  Klass& klass = runtime::array_class_of(thread, component);
  const heap::Request request{klass, runtime::object_model.array_size(klass, length), heap::Creator::kArray,
                              length};
  Object* array = length >= 0 ? try_allocate_in_frame(thread, request) : nullptr;
  return array != nullptr ? array : runtime::allocate_array(thread, klass, length, heap::Creator::kArray);
}

EDENVM_HANDLER void push_array(Activation& now, auto& observers, Object* array) {
  now.push(array);
  observers.tell(&runtime::Observer::pushed, now.thread, array);
}

EDENVM_HANDLER void op_newarray(Activation& now, auto& observers) {
  Klass& element = runtime::the_runtime().core().primitive(classfile::newarray_type(now.read_u8()));
  push_array(now, observers, new_array(now.thread, element, now.pop<int32_t>()));
}

EDENVM_HANDLER void op_anewarray(Activation& now, auto& observers) {
  Klass& component = resolve_class(now);
  observers.tell(&runtime::Observer::resolved, now.thread, component);
  push_array(now, observers, new_array(now.thread, component, now.pop<int32_t>()));
}

EDENVM_HANDLER void op_multianewarray(Activation& now, auto& observers) {
  Klass& array_class = resolve_class(now);
  observers.tell(&runtime::Observer::resolved, now.thread, array_class);
  const uint8_t dimensions = now.read_u8();
  std::array<int32_t, UINT8_MAX> lengths;
  for (int dimension = dimensions - 1; dimension >= 0; --dimension) {
    lengths[dimension] = now.pop<int32_t>();
  }
  push_array(now, observers,
             runtime::allocate_nested_arrays(now.thread, array_class, {lengths.data(), dimensions},
                                             heap::Creator::kArray));
}

// Casts. Null passes every cast, is an instance of nothing, and resolves no class.

EDENVM_HANDLER void op_checkcast(Activation& now) {
  if (now.peek_object() == nullptr) {
    now.read_pool_index();
    return;
  }
  Klass& wanted = resolve_class(now);
  if (wanted.is_interface() && is_profiled(now.method())) {
    TierState::of(now.method()).profile_at(now.bci()).record(runtime::klass_of(now.peek_object()));
  }
  if (!runtime::is_instance(now.peek_object(), wanted)) [[unlikely]] {
    runtime::throw_java(now.thread,
                        runtime::new_class_cast(now.thread, runtime::klass_of(now.peek_object()), wanted));
  }
}

EDENVM_HANDLER void op_instanceof(Activation& now) {
  if (now.peek_object() == nullptr) {
    now.read_pool_index();
    now.top[-1] = Slot::of(false);
    return;
  }
  Klass& wanted = resolve_class(now);
  now.push(runtime::is_instance(now.pop<Object*>(), wanted));
}

}  // namespace edenvm::interpreter
