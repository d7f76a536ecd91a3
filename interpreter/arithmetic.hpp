// Java's arithmetic (JVMS 2.8, 2.11.3, 2.11.4), written once for both tiers. Where C++ leaves a result
// undefined (overflow, long shifts, out-of-range conversions), Java defines it, and that is all the work
// here.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "interpreter/types.hpp"

namespace edenvm::interpreter::arithmetic {

// Integers are computed unsigned, where overflow wraps.
template <class T>
constexpr auto wrapping(T value) {
  if constexpr (std::is_integral_v<T>) {
    return static_cast<std::make_unsigned_t<T>>(value);
  } else {
    return value;
  }
}

template <class T>
constexpr T add(T left, T right) {
  return wrapping(left) + wrapping(right);
}

template <class T>
constexpr T subtract(T left, T right) {
  return wrapping(left) - wrapping(right);
}

template <class T>
constexpr T multiply(T left, T right) {
  return wrapping(left) * wrapping(right);
}

template <class T>
constexpr T negate(T value) {
  return -wrapping(value);
}

// An integer divisor must not be zero. The most negative value divided by -1 would trap, and wraps instead.
template <class T>
constexpr T divide(T left, T right) {
  return std::is_integral_v<T> && right == -1 ? negate(left) : left / right;
}

template <class T>
constexpr T remainder(T left, T right) {
  if constexpr (std::is_integral_v<T>) {
    return right == -1 ? 0 : left % right;
  } else {
    return std::fmod(left, right);
  }
}

// Only the low five or six bits of a shift distance count.
template <class T>
constexpr int shift_distance(int32_t distance) {
  return distance & (8 * sizeof(T) - 1);
}

template <class T>
constexpr T shift_left(T value, int32_t distance) {
  return wrapping(value) << shift_distance<T>(distance);
}

template <class T>
constexpr T shift_right(T value, int32_t distance) {
  return value >> shift_distance<T>(distance);
}

template <class T>
constexpr T shift_right_unsigned(T value, int32_t distance) {
  return wrapping(value) >> shift_distance<T>(distance);
}

template <class T>
constexpr T bit_and(T left, T right) {
  return left & right;
}

template <class T>
constexpr T bit_or(T left, T right) {
  return left | right;
}

template <class T>
constexpr T bit_xor(T left, T right) {
  return left ^ right;
}

// From floating point to an integer, NaN gives zero and what is out of range saturates.
template <class From, class To>
constexpr To convert(From value) {
  if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>) {
    constexpr From kBound = -static_cast<From>(std::numeric_limits<To>::min());
    if (!(std::fabs(value) < kBound)) [[unlikely]] {
      if (std::isnan(value)) {
        return 0;
      }
      return value > 0 ? std::numeric_limits<To>::max() : std::numeric_limits<To>::min();
    }
  }
  return static_cast<To>(value);
}

// -1, 0 or 1; kUnordered if either is NaN.
template <class T, int32_t kUnordered = 0>
constexpr int32_t compare(T left, T right) {
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isunordered(left, right)) {
      return kUnordered;
    }
  }
  return static_cast<int32_t>(left > right) - static_cast<int32_t>(left < right);
}

// What ireturn does to the result of a method that returns less than an int.
constexpr Slot narrow(Slot value, BasicType type) {
  switch (type) {
    case BasicType::kBoolean: return Slot::of(value.as<int32_t>() & 1);
    case BasicType::kByte: return Slot::of(value.as<int8_t>());
    case BasicType::kChar: return Slot::of(value.as<uint16_t>());
    case BasicType::kShort: return Slot::of(value.as<int16_t>());
    default: return value;
  }
}

// The order of ifeq to ifle, then the opposites of the four orderings, which also hold when one side is NaN.
enum class Condition : uint8_t { kEq, kNe, kLt, kGe, kGt, kLe, kNotLt, kNotGe, kNotGt, kNotLe };

template <class T>
constexpr bool holds(Condition condition, T left, T right) {
  switch (condition) {
    case Condition::kEq: return left == right;
    case Condition::kNe: return left != right;
    case Condition::kLt: return left < right;
    case Condition::kGe: return left >= right;
    case Condition::kGt: return left > right;
    case Condition::kLe: return left <= right;
    case Condition::kNotLt: return !(left < right);
    case Condition::kNotGe: return !(left >= right);
    case Condition::kNotGt: return !(left > right);
    default: return !(left <= right);
  }
}

}  // namespace edenvm::interpreter::arithmetic
