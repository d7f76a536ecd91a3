// Reads and writes objects through the process's heap. Nothing here checks, collects or throws.
#pragma once

#include <atomic>

#include "heap/object/object_model.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// A copy of the heap's model, set when the Runtime is made.
[[gnu::visibility("hidden")]] extern heap::ObjectModel object_model;

inline Klass& klass_of(Object* object) {
  return static_cast<Klass&>(object_model.klass(object));
}

inline bool is_instance(Object* object, const Klass& klass) {
  return object != nullptr && klass_of(object).is_subtype_of(klass);
}

inline int32_t array_length(Object* array) {
  return object_model.length(array);
}

// Of a primitive array.
template <class T>
T* array_elements(Object* array) {
  return object_model.elements<T>(array);
}

// The value at a byte offset. T is Object* or a primitive: int8_t (byte, boolean), uint16_t (char) and so on.
template <class T, std::memory_order kOrder = std::memory_order_relaxed>
T load(Object* holder, size_t offset) {
  if constexpr (std::is_same_v<T, Object*>) {
    return object_model.load<kOrder>(holder, offset);
  } else {
    return std::atomic_ref(holder->field<T>(offset)).load(kOrder);
  }
}

template <class T, std::memory_order kOrder = std::memory_order_release>
void store(Object* holder, size_t offset, std::type_identity_t<T> value) {
  if constexpr (std::is_same_v<T, Object*>) {
    object_model.store<kOrder>(holder, offset, value);
  } else {
    std::atomic_ref(holder->field<T>(offset)).store(value, kOrder);
  }
}

inline Object* load_element(Object* array, size_t index) {
  return load<Object*>(array, object_model.reference_element_offset(index));
}

inline void store_element(Object* array, size_t index, Object* value) {
  store<Object*>(array, object_model.reference_element_offset(index), value);
}

// For a type known only at run time. A boolean is stored as its lowest bit.
template <std::memory_order kOrder = std::memory_order_relaxed>
[[gnu::always_inline]] inline Slot load_value(Object* holder, size_t offset, BasicType type) {
  switch (type) {
    case BasicType::kReference: return Slot::of(load<Object*, kOrder>(holder, offset));
    case BasicType::kInt:
    case BasicType::kFloat: return Slot::of(load<int32_t, kOrder>(holder, offset));
    case BasicType::kLong:
    case BasicType::kDouble: return Slot::of(load<int64_t, kOrder>(holder, offset));
    case BasicType::kChar: return Slot::of(load<uint16_t, kOrder>(holder, offset));
    case BasicType::kShort: return Slot::of(load<int16_t, kOrder>(holder, offset));
    default: return Slot::of(load<int8_t, kOrder>(holder, offset));
  }
}

template <std::memory_order kOrder = std::memory_order_release>
[[gnu::always_inline]] inline void store_value(Object* holder, size_t offset, BasicType type, Slot value) {
  switch (type) {
    case BasicType::kReference: return store<Object*, kOrder>(holder, offset, value.as<Object*>());
    case BasicType::kInt:
    case BasicType::kFloat: return store<int32_t, kOrder>(holder, offset, value.as<int32_t>());
    case BasicType::kLong:
    case BasicType::kDouble: return store<int64_t, kOrder>(holder, offset, value.as<int64_t>());
    case BasicType::kChar:
    case BasicType::kShort: return store<int16_t, kOrder>(holder, offset, value.as<int16_t>());
    case BasicType::kBoolean: return store<int8_t, kOrder>(holder, offset, value.as<int8_t>() & 1);
    default: return store<int8_t, kOrder>(holder, offset, value.as<int8_t>());
  }
}

// As getfield and putfield do, volatility included. For a static field `holder` is the owner's mirror.
[[gnu::always_inline]] inline Slot load_field(Object* holder, const Field& field) {
  return load_value<std::memory_order_seq_cst>(holder, field.offset, field.type);
}

[[gnu::always_inline]] inline void store_field(Object* holder, const Field& field, Slot value) {
  store_value(holder, field.offset, field.type, value);
  if (field.is_volatile()) {
    std::atomic_thread_fence(std::memory_order_seq_cst);
  }
}

// Of element `index` in any array.
inline size_t element_offset(Object* array, size_t index) {
  return object_model.elements_offset(klass_of(array)) + (index << klass_of(array).element_shift);
}

}  // namespace edenvm::runtime
