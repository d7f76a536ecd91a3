// Short names for the bodies of ops, in which the superinstructions are listed. Only the default object model
// has superinstructions that touch the heap.
#pragma once

#include "interpreter/fast_tier/ops/calls.hpp"
#include "interpreter/fast_tier/ops/control.hpp"
#include "interpreter/fast_tier/ops/intrinsics.hpp"
#include "interpreter/fast_tier/ops/memory.hpp"
#include "interpreter/fast_tier/ops/objects.hpp"
#include "interpreter/fast_tier/ops/values.hpp"

namespace edenvm::interpreter::ops::vocabulary {

namespace math = interpreter::arithmetic;
using enum math::Condition;
using enum TypeTest;
using Model = heap::DefaultObjectModel;
using Int = int32_t;
using Long = int64_t;
using Reference = Object*;

inline constexpr Mode kSlot = Mode::kSlot;
inline constexpr Mode kLast = Mode::kAccumulator;
inline constexpr Mode kConst = Mode::kConstant;

template <class T, Mode kHolder>
constexpr Body kGet = get_field<Model, T, kHolder>;
template <class T, Mode kValue, Mode kHolder = kSlot>
constexpr Body kPut = put_field<Model, T, kHolder, kValue>;
template <class T, Mode kArray, Mode kIndex>
constexpr Body kLoad = load_element<Model, T, kArray, kIndex>;
template <class T, Mode kValue>
constexpr Body kStore = store_element<Model, T, kSlot, kSlot, kValue>;
template <class T, math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kIf = branch<T, kCondition, kLeft, kRight, false>;
template <math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kLoop = branch<Int, kCondition, kLeft, kRight, true>;
template <class From, class To, Mode kValue>
constexpr Body kConvert = unary<math::convert<From, To>, kValue>;

template <class T, Mode kLeft, Mode kRight>
constexpr Body kAdd = binary<math::add<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kSubtract = binary<math::subtract<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kMultiply = binary<math::multiply<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kAnd = binary<math::bit_and<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kOr = binary<math::bit_or<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kXor = binary<math::bit_xor<T>, kLeft, kRight>;
template <class T, Mode kLeft>
constexpr Body kShiftLeft = binary<math::shift_left<T>, kLeft, kConst>;
template <class T, Mode kLeft>
constexpr Body kShiftRight = binary<math::shift_right_unsigned<T>, kLeft, kConst>;

}  // namespace edenvm::interpreter::ops::vocabulary
