// The ops that read and write fields and array elements. Model is the heap's BasicObjectModel; T is as for
// runtime::load.
#pragma once

#include "interpreter/fast_tier/ops/machine.hpp"

namespace edenvm::interpreter::ops {

// Every load acquires, so that a volatile field needs only the fence op after its stores.
template <class Model, class T>
EDENVM_OP T load(Object* holder, size_t offset) {
  if constexpr (std::is_same_v<T, Object*>) {
    return model<Model>().template load<std::memory_order_acquire>(holder, offset);
  } else {
    return runtime::load<T, std::memory_order_acquire>(holder, offset);
  }
}

template <class Model, class T>
EDENVM_OP void store(Object* holder, size_t offset, T value) {
  if constexpr (std::is_same_v<T, Object*>) {
    model<Model>().store(holder, offset, value);
  } else {
    runtime::store<T>(holder, offset, value);
  }
}

EDENVM_OP Step fence(Machine& machine) {
  std::atomic_thread_fence(std::memory_order_seq_cst);
  return machine.next();
}

// Fields. Op::right is the offset.

template <class Model, class T, Mode kHolder>
EDENVM_OP Step get_field(Machine& machine) {
  auto* holder = machine.read<Object*, kHolder>(machine.op->left);
  if (holder == nullptr) {
    return kThrow;
  }
  return machine.produce(load<Model, T>(holder, machine.op->right));
}

template <class Model, class T, Mode kHolder, Mode kValue>
EDENVM_OP Step put_field(Machine& machine) {
  auto* holder = machine.read<Object*, kHolder>(machine.op->left);
  if (holder == nullptr) {
    return kThrow;
  }
  store<Model>(holder, machine.op->right, machine.read<T, kValue>(machine.op->result));
  return machine.next();
}

template <class Model, class T>
EDENVM_OP Step get_static(Machine& machine) {
  return machine.produce(load<Model, T>(*machine.op->root, machine.op->right));
}

template <class Model, class T, Mode kValue>
EDENVM_OP Step put_static(Machine& machine) {
  store<Model>(*machine.op->root, machine.op->right, machine.read<T, kValue>(machine.op->result));
  return machine.next();
}

// Arrays.

template <class Model, Mode kArray>
EDENVM_OP Step array_length(Machine& machine) {
  auto* array = machine.read<Object*, kArray>(machine.op->left);
  if (array == nullptr) {
    return kThrow;
  }
  return machine.produce(model<Model>().length(array));
}

// As an unsigned number a negative index is too large, so one comparison checks both bounds.
template <class Model>
EDENVM_OP bool has_element(Object* array, uint32_t index) {
  return array != nullptr && index < static_cast<uint32_t>(model<Model>().length(array));
}

template <class Model, class T, Mode kArray, Mode kIndex>
EDENVM_OP Step load_element(Machine& machine) {
  auto* array = machine.read<Object*, kArray>(machine.op->left);
  const auto index = machine.read_right<uint32_t, kIndex>();
  if (!has_element<Model>(array, index)) {
    return kThrow;
  }
  return machine.produce(load<Model, T>(array, model<Model>().template element_offset<T>(index)));
}

template <class Model, class T, Mode kIndex>
EDENVM_OP Step load_known_element(Machine& machine) {
  Object* array = *machine.op->root;
  const auto index = machine.read<uint32_t, kIndex>(machine.op->left);
  if (index >= static_cast<uint32_t>(machine.op->right)) {  // The array's length.
    return kThrow;
  }
  return machine.produce(load<Model, T>(array, model<Model>().template element_offset<T>(index)));
}

// The store check of aastore, for the cases that need no search.
template <class Model>
EDENVM_OP bool plainly_fits(Object* array, Object* value) {
  if (value == nullptr) {
    return true;
  }
  const Klass& component = *class_of<Model>(array).component;
  const Klass& klass = class_of<Model>(value);
  return klass.display[component.display_index] == &component || &klass == &component;
}

template <Mode kIndex, Mode kValue>
EDENVM_OP Step store_reference_after_search(Machine& machine) {
  auto* array = machine.read<Object*>(machine.op->left);
  auto* value = machine.read<Object*, kValue>(machine.op->result);
  if (!runtime::is_instance(value, *runtime::klass_of(array).component)) {
    return kDeoptimize;
  }
  runtime::store_element(array, machine.read_right<uint32_t, kIndex>(), value);
  return machine.next();
}

template <class Model, class T, Mode kArray, Mode kIndex, Mode kValue>
EDENVM_OP Step store_element(Machine& machine) {
  auto* array = machine.read<Object*, kArray>(machine.op->left);
  const auto index = machine.read_right<uint32_t, kIndex>();
  if (!has_element<Model>(array, index)) {
    return kThrow;
  }
  T value = machine.read<T, kValue>(machine.op->result);
  if constexpr (std::is_same_v<T, Object*>) {
    if (!plainly_fits<Model>(array, value)) {
      return {.detour = handler<store_reference_after_search<kIndex, kValue>>};
    }
  } else if constexpr (std::is_same_v<T, int8_t> && kValue != Mode::kConstant) {
    // bastore serves boolean[] too, whose class is Op::klass. A constant is 0 or 1.
    value &= model<Model>().klass_id(array) == Model::klass_id(*machine.op->klass) ? 1 : -1;
  }
  store<Model>(array, model<Model>().template element_offset<T>(index), value);
  return machine.next();
}

}  // namespace edenvm::interpreter::ops
