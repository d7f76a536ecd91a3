// The pairs of ops that run under one dispatch. The lists hold the ops that ran most often over the
// benchmark's programs and the real ones; no single pair is common, so each list is paired whole with those
// that can follow it. Only the default object model has superinstructions that touch the heap.

#include <algorithm>
#include <array>

#include "interpreter/fast_tier/ops/calls.hpp"
#include "interpreter/fast_tier/ops/control.hpp"
#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/memory.hpp"
#include "interpreter/fast_tier/ops/objects.hpp"
#include "interpreter/fast_tier/ops/values.hpp"

namespace edenvm::interpreter::handlers {
namespace {

namespace math = interpreter::arithmetic;
using enum math::Condition;
using ops::binary;
using ops::Body;
using ops::handler;
using ops::unary;
using Model = heap::DefaultObjectModel;
using Reference = Object*;

constexpr Mode kSlot = Mode::kSlot;
constexpr Mode kLast = Mode::kAccumulator;
constexpr Mode kConst = Mode::kConstant;

template <class T, Mode kHolder>
constexpr Body kGet = ops::get_field<Model, T, kHolder>;
template <class T, Mode kValue>
constexpr Body kPut = ops::put_field<Model, T, kSlot, kValue>;
template <class T, Mode kArray, Mode kIndex>
constexpr Body kLoad = ops::load_element<Model, T, kArray, kIndex>;
template <class T, Mode kValue>
constexpr Body kStore = ops::store_element<Model, T, kSlot, kSlot, kValue>;
template <class T, math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kIf = ops::branch<T, kCondition, kLeft, kRight, false>;
template <math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kLoop = ops::branch<int32_t, kCondition, kLeft, kRight, true>;

template <Body... kBodies>
struct AnyOf {};

// An op that makes a value, then one that takes it from the accumulator.

using MakesReference =
    AnyOf<kGet<Reference, kSlot>, kGet<Reference, kLast>, ops::get_static<Model, Reference>, ops::load_root,
          kLoad<Reference, kSlot, kSlot>, kLoad<Reference, kSlot, kLast>, kLoad<Reference, kLast, kSlot>>;
using TakesReference =
    AnyOf<ops::array_length<Model, kLast>, kGet<int32_t, kLast>, kGet<Reference, kLast>, kGet<double, kLast>,
          kPut<Reference, kLast>, kLoad<int32_t, kLast, kSlot>, kLoad<int8_t, kLast, kSlot>,
          kLoad<double, kLast, kSlot>, kLoad<Reference, kLast, kSlot>, kIf<int64_t, kEq, kLast, kConst>,
          kIf<int64_t, kNe, kLast, kConst>, kIf<int64_t, kEq, kSlot, kLast>, kIf<int64_t, kNe, kSlot, kLast>,
          ops::require_non_null<kLast>, ops::require_class<kLast>,
          ops::check_cast<ops::TypeTest::kDisplay, kLast>, ops::return_value<kLast, true>>;

using MakesInt =
    AnyOf<kGet<int32_t, kSlot>, kGet<int32_t, kLast>, kGet<int8_t, kSlot>, kLoad<int32_t, kSlot, kSlot>,
          kLoad<int32_t, kSlot, kLast>, kLoad<int32_t, kLast, kSlot>, kLoad<int8_t, kSlot, kSlot>,
          kLoad<int8_t, kSlot, kLast>, ops::array_length<Model, kSlot>, ops::array_length<Model, kLast>,
          binary<math::add<int32_t>, kSlot, kConst>, binary<math::add<int32_t>, kSlot, kSlot>,
          binary<math::add<int32_t>, kSlot, kLast>, binary<math::subtract<int32_t>, kSlot, kConst>,
          binary<math::bit_and<int32_t>, kLast, kConst>>;
using TakesInt =
    AnyOf<kIf<int32_t, kEq, kLast, kConst>, kIf<int32_t, kNe, kLast, kConst>, kIf<int32_t, kNe, kSlot, kLast>,
          kIf<int32_t, kLt, kSlot, kLast>, kIf<int32_t, kGe, kSlot, kLast>, kIf<int32_t, kLe, kSlot, kLast>,
          kLoop<kLt, kLast, kSlot>, kLoop<kLt, kSlot, kLast>, kLoad<int32_t, kSlot, kLast>,
          kLoad<int8_t, kSlot, kLast>, kLoad<Reference, kSlot, kLast>, kPut<int32_t, kLast>,
          kStore<int32_t, kLast>, binary<math::add<int32_t>, kSlot, kLast>,
          binary<math::add<int32_t>, kLast, kConst>, binary<math::subtract<int32_t>, kLast, kConst>,
          binary<math::bit_and<int32_t>, kLast, kConst>, unary<math::convert<int32_t, int64_t>, kLast>,
          unary<math::convert<int32_t, uint16_t>, kLast>, ops::dense_switch<kLast>,
          ops::return_value<kLast, true>>;

using MakesLong =
    AnyOf<kGet<int64_t, kSlot>, unary<math::convert<int32_t, int64_t>, kLast>,
          unary<math::convert<int32_t, int64_t>, kSlot>, binary<math::add<int64_t>, kSlot, kLast>,
          binary<math::bit_and<int64_t>, kLast, kConst>, binary<math::bit_xor<int64_t>, kSlot, kLast>,
          binary<math::shift_left<int64_t>, kLast, kConst>,
          binary<math::shift_right_unsigned<int64_t>, kLast, kConst>,
          binary<math::shift_right_unsigned<int64_t>, kSlot, kConst>>;
using TakesLong =
    AnyOf<kPut<int64_t, kLast>, unary<math::convert<int64_t, int32_t>, kLast>,
          binary<math::add<int64_t>, kSlot, kLast>, binary<math::bit_and<int64_t>, kLast, kConst>,
          binary<math::bit_or<int64_t>, kSlot, kLast>, binary<math::bit_xor<int64_t>, kSlot, kLast>,
          binary<math::shift_left<int64_t>, kLast, kConst>,
          binary<math::shift_right_unsigned<int64_t>, kLast, kConst>>;

using MakesDouble =
    AnyOf<kGet<double, kSlot>, kGet<double, kLast>, kLoad<double, kSlot, kSlot>, kLoad<double, kLast, kSlot>,
          binary<math::multiply<double>, kSlot, kLast>, binary<math::multiply<double>, kSlot, kSlot>,
          binary<math::add<double>, kSlot, kLast>, binary<math::subtract<double>, kSlot, kLast>>;
using TakesDouble =
    AnyOf<kPut<double, kLast>, kStore<double, kLast>, binary<math::add<double>, kSlot, kLast>,
          binary<math::subtract<double>, kSlot, kLast>, binary<math::multiply<double>, kSlot, kLast>,
          binary<math::multiply<double>, kLast, kSlot>, kGet<double, kSlot>>;

// An op after which the accumulator is seldom wanted, then one that begins something new.

using Ends = AnyOf<ops::move<1>, ops::constant, kGet<Reference, kSlot>, kGet<int32_t, kSlot>,
                   kGet<int32_t, kLast>, ops::get_static<Model, Reference>, kPut<Reference, kSlot>,
                   kPut<Reference, kLast>, kPut<int32_t, kSlot>, kPut<int32_t, kLast>, kStore<int32_t, kLast>,
                   binary<math::add<int32_t>, kSlot, kConst>, kIf<int32_t, kEq, kLast, kConst>,
                   kIf<int32_t, kNe, kLast, kConst>, kIf<int32_t, kNe, kSlot, kConst>,
                   kIf<int32_t, kLt, kSlot, kConst>, kIf<int64_t, kEq, kLast, kConst>,
                   kIf<int64_t, kEq, kSlot, kConst>, ops::require_class<kSlot>, ops::require_class<kLast>,
                   ops::require_non_null<kSlot>, ops::check_cast<ops::TypeTest::kDisplay, kSlot>>;
using Begins =
    AnyOf<ops::move<1>, ops::constant, ops::jump<false>, kGet<Reference, kSlot>, kGet<int32_t, kSlot>,
          kGet<int8_t, kSlot>, kGet<int64_t, kSlot>, ops::get_static<Model, Reference>,
          kPut<Reference, kSlot>, kPut<int32_t, kSlot>, kLoad<int32_t, kSlot, kSlot>,
          binary<math::add<int32_t>, kSlot, kConst>, kIf<int32_t, kNe, kSlot, kConst>,
          kIf<int32_t, kLt, kSlot, kConst>, ops::require_class<kSlot>, ops::require_non_null<kSlot>,
          ops::return_value<kSlot, true>, ops::return_value<kConst, true>>;

using SetsArguments = AnyOf<ops::move<1>, ops::move<2>, ops::move<3>, ops::move<4>, ops::constant,
                            kGet<Reference, kSlot>, binary<math::subtract<int32_t>, kSlot, kConst>>;
using Calls = AnyOf<ops::call_direct<false>, ops::call_direct<true>, ops::call_cached, ops::call_virtual,
                    ops::call_interface, ops::call_intrinsic>;

using Counts = AnyOf<binary<math::add<int32_t>, kSlot, kConst>>;
using Loops = AnyOf<kLoop<kLe, kLast, kSlot>, kLoop<kLt, kLast, kConst>, kLoop<kLe, kLast, kConst>,
                    kLoop<kGe, kLast, kConst>, kLoop<kGt, kLast, kConst>, ops::jump<true>>;

using TestsType = AnyOf<ops::instance_of<ops::TypeTest::kDisplay, kSlot>,
                        ops::instance_of<ops::TypeTest::kInterface, kSlot>>;
using Decides = AnyOf<kIf<int32_t, kEq, kLast, kConst>, kIf<int32_t, kNe, kLast, kConst>>;

template <Body... kBodies>
size_t position_among(Handler wanted) {
  static constexpr std::array<Handler, sizeof...(kBodies)> kHandlers{handler<kBodies>...};
  return std::find(kHandlers.begin(), kHandlers.end(), wanted) - kHandlers.begin();
}

template <Body kFirst, Body... kSeconds>
constexpr std::array<Handler, sizeof...(kSeconds)> kPairsWith{handler<kFirst, kSeconds>...};

// Null unless both are in their lists.
template <Body... kFirsts, Body... kSeconds>
Handler find_pair(AnyOf<kFirsts...> /*firsts*/, AnyOf<kSeconds...> /*seconds*/, const Op* op) {
  static constexpr std::array<const Handler*, sizeof...(kFirsts)> kRows{
      kPairsWith<kFirsts, kSeconds...>.data()...};
  const size_t row = position_among<kFirsts...>(op[0].handler);
  if (row == kRows.size()) {
    return nullptr;
  }
  const size_t column = position_among<kSeconds...>(op[1].handler);
  return column == sizeof...(kSeconds) ? nullptr : kRows[row][column];
}

template <class Firsts, class Seconds>
bool try_pair(Op* op) {
  const Handler both = find_pair(Firsts(), Seconds(), op);
  if (both != nullptr) {
    op->handler = both;
  }
  return both != nullptr;
}

bool pair_with_next(Op* op) {
  return try_pair<MakesReference, TakesReference>(op) || try_pair<MakesInt, TakesInt>(op) ||
         try_pair<Ends, Begins>(op) || try_pair<SetsArguments, Calls>(op) || try_pair<Counts, Loops>(op) ||
         try_pair<MakesLong, TakesLong>(op) || try_pair<MakesDouble, TakesDouble>(op) ||
         try_pair<TestsType, Decides>(op);
}

}  // namespace

// Each op is paired with its successor on its own, so pairs overlap, and a jump to any op finds one.
void fuse(std::vector<Op>& ops) {
  for (size_t index = 0; index + 1 < ops.size(); ++index) {
    pair_with_next(&ops[index]);
  }
}

}  // namespace edenvm::interpreter::handlers
