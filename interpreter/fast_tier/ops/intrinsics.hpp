// The ops that stand for a method of the library: see runtime/classes/intrinsic_op.hpp.
#pragma once

#include <bit>

#include "interpreter/arithmetic.hpp"
#include "interpreter/fast_tier/ops/memory.hpp"
#include "runtime/classes/intrinsic_op.hpp"

namespace edenvm::interpreter::ops {

template <class T>
constexpr T smaller(T left, T right) {
  return left < right ? left : right;
}

template <class T>
constexpr T larger(T left, T right) {
  return left > right ? left : right;
}

template <class T>
constexpr T magnitude(T value) {
  if constexpr (std::is_integral_v<T>) {
    return value < 0 ? arithmetic::negate(value) : value;
  } else {
    return std::fabs(value);
  }
}

inline double square_root(double value) {
  return std::sqrt(value);
}

template <class T>
constexpr T rotate_left(T value, int32_t distance) {
  return std::rotl(arithmetic::wrapping(value), arithmetic::shift_distance<T>(distance));
}

template <class T>
constexpr T rotate_right(T value, int32_t distance) {
  return std::rotr(arithmetic::wrapping(value), arithmetic::shift_distance<T>(distance));
}

template <Mode kObject>
EDENVM_OP Step get_class(Machine& machine) {
  auto* object = machine.read<Object*, kObject>(machine.op->left);
  return object == nullptr ? kThrow : machine.produce(runtime::klass_of(object).mirror());
}

// The characters of a string that is not null.
template <class Model>
struct Text {
  EDENVM_OP explicit Text(Object* string)
      : bytes(load<Model, Object*>(string, runtime::intrinsic_layout.string_bytes)),
        shift(load<Model, int8_t>(string, runtime::intrinsic_layout.string_coder)) {}

  EDENVM_OP uint32_t length() const { return static_cast<uint32_t>(model<Model>().length(bytes)) >> shift; }

  Object* bytes;  // Null only in a string that no constructor has made.
  int shift;
};

template <class Model, Mode kString>
EDENVM_OP Step string_length(Machine& machine) {
  auto* string = machine.read<Object*, kString>(machine.op->left);
  if (string == nullptr) {
    return kThrow;
  }
  const Text<Model> text(string);
  return text.bytes == nullptr ? kDeoptimize : machine.produce(text.length());
}

template <class Model, Mode kString, Mode kIndex>
EDENVM_OP Step string_char_at(Machine& machine) {
  auto* string = machine.read<Object*, kString>(machine.op->left);
  if (string == nullptr) {
    return kThrow;
  }
  const Text<Model> text(string);
  const auto index = machine.read<uint32_t, kIndex>(machine.op->right);
  if (text.bytes == nullptr || index >= text.length()) {
    return kDeoptimize;
  }
  if (text.shift == 0) [[likely]] {
    return machine.produce(model<Model>().template elements<uint8_t>(text.bytes)[index]);
  }
  return machine.produce(model<Model>().template elements<uint16_t>(text.bytes)[index]);
}

}  // namespace edenvm::interpreter::ops
