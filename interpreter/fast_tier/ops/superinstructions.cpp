// The pairs of ops that run under one dispatch. The lists hold the ops that ran most often over the
// benchmark's programs and the real ones; no single pair is common, so each list is paired whole with those
// that can follow it. Only the default object model has superinstructions that touch the heap.

#include <algorithm>
#include <array>

#include "interpreter/fast_tier/ops/calls.hpp"
#include "interpreter/fast_tier/ops/control.hpp"
#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/intrinsics.hpp"
#include "interpreter/fast_tier/ops/memory.hpp"
#include "interpreter/fast_tier/ops/objects.hpp"
#include "interpreter/fast_tier/ops/values.hpp"

namespace edenvm::interpreter::handlers {
namespace {

namespace math = interpreter::arithmetic;
using enum math::Condition;
using enum TypeTest;
using ops::Body;
using ops::handler;
using Model = heap::DefaultObjectModel;
using Int = int32_t;
using Long = int64_t;
using Reference = Object*;

constexpr Mode kSlot = Mode::kSlot;
constexpr Mode kLast = Mode::kAccumulator;
constexpr Mode kConst = Mode::kConstant;

template <class T, Mode kHolder>
constexpr Body kGet = ops::get_field<Model, T, kHolder>;
template <class T, Mode kValue, Mode kHolder = kSlot>
constexpr Body kPut = ops::put_field<Model, T, kHolder, kValue>;
template <class T, Mode kArray, Mode kIndex>
constexpr Body kLoad = ops::load_element<Model, T, kArray, kIndex>;
template <class T, Mode kValue>
constexpr Body kStore = ops::store_element<Model, T, kSlot, kSlot, kValue>;
template <class T, math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kIf = ops::branch<T, kCondition, kLeft, kRight, false>;
template <math::Condition kCondition, Mode kLeft, Mode kRight>
constexpr Body kLoop = ops::branch<Int, kCondition, kLeft, kRight, true>;
template <class From, class To, Mode kValue>
constexpr Body kConvert = ops::unary<math::convert<From, To>, kValue>;

template <class T, Mode kLeft, Mode kRight>
constexpr Body kAdd = ops::binary<math::add<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kSubtract = ops::binary<math::subtract<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kMultiply = ops::binary<math::multiply<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kAnd = ops::binary<math::bit_and<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kOr = ops::binary<math::bit_or<T>, kLeft, kRight>;
template <class T, Mode kLeft, Mode kRight>
constexpr Body kXor = ops::binary<math::bit_xor<T>, kLeft, kRight>;
template <class T, Mode kLeft>
constexpr Body kShiftLeft = ops::binary<math::shift_left<T>, kLeft, kConst>;
template <class T, Mode kLeft>
constexpr Body kShiftRight = ops::binary<math::shift_right_unsigned<T>, kLeft, kConst>;

template <Body... kBodies>
struct AnyOf {};

template <Body... kFirst, Body... kSecond>
constexpr AnyOf<kFirst..., kSecond...> operator|(AnyOf<kFirst...> /*first*/, AnyOf<kSecond...> /*second*/) {
  return {};
}

// An op that makes a value, or moves it, then one that takes it from the accumulator.

constexpr AnyOf<kGet<Reference, kLast>, kLoad<Reference, kLast, kSlot>> kFollowsReference;
constexpr auto kMakesReference =
    kFollowsReference |
    AnyOf<ops::move<1>, kGet<Reference, kSlot>, ops::get_static<Model, Reference>, ops::load_root,
          kLoad<Reference, kSlot, kSlot>, kLoad<Reference, kSlot, kLast>>();
constexpr auto kTakesReference =
    kFollowsReference |
    AnyOf<ops::array_length<Model, kLast>, kGet<Int, kLast>, kGet<double, kLast>, kPut<Reference, kLast>,
          kLoad<Int, kLast, kSlot>, kLoad<int8_t, kLast, kSlot>, kLoad<double, kLast, kSlot>,
          kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>, kIf<Long, kEq, kSlot, kLast>,
          kIf<Long, kNe, kSlot, kLast>, kIf<Long, kEq, kLast, kSlot>, ops::require_non_null<kLast>,
          ops::require_class<Model, kLast>, ops::check_cast<Model, kDisplay, kLast>,
          ops::return_value<kLast, true>>();

constexpr AnyOf<kAdd<Int, kSlot, kLast>, kAdd<Int, kLast, kConst>, kAdd<Int, kLast, kSlot>,
                kSubtract<Int, kLast, kConst>, kSubtract<Int, kLast, kSlot>, kSubtract<Int, kSlot, kLast>,
                kAnd<Int, kLast, kConst>, kAnd<Int, kSlot, kLast>, kOr<Int, kSlot, kLast>,
                kXor<Int, kSlot, kLast>, kShiftLeft<Int, kLast>, kShiftRight<Int, kLast>,
                kLoad<Int, kSlot, kLast>, kLoad<int8_t, kSlot, kLast>,
                ops::load_known_element<Model, Int, kLast>>
    kChangesInt;
constexpr AnyOf<kGet<Int, kSlot>, kGet<int8_t, kSlot>, kLoad<Int, kSlot, kSlot>, kLoad<int8_t, kSlot, kSlot>,
                ops::array_length<Model, kSlot>, kAdd<Int, kSlot, kConst>, kAdd<Int, kSlot, kSlot>,
                kSubtract<Int, kSlot, kConst>, kSubtract<Int, kSlot, kSlot>>
    kStartsInt;
constexpr auto kMakesInt =
    kChangesInt | kStartsInt |
    AnyOf<ops::move<1>, kGet<Int, kLast>, kLoad<Int, kLast, kSlot>, ops::array_length<Model, kLast>,
          kMultiply<Int, kSlot, kConst>, kMultiply<Int, kSlot, kSlot>, kAnd<Int, kSlot, kConst>,
          kShiftLeft<Int, kSlot>, kShiftRight<Int, kSlot>, kConvert<Long, Int, kLast>,
          ops::string_char_at<Model, kSlot, kSlot>, ops::string_length<Model, kSlot>>();
constexpr AnyOf<kIf<Int, kEq, kLast, kConst>, kIf<Int, kNe, kLast, kConst>> kDecides;
constexpr auto kTakesInt =
    kChangesInt | kDecides |
    AnyOf<kIf<Int, kLt, kLast, kConst>, kIf<Int, kGe, kLast, kConst>, kIf<Int, kLe, kLast, kConst>,
          kIf<Int, kEq, kSlot, kLast>, kIf<Int, kNe, kSlot, kLast>, kIf<Int, kLt, kSlot, kLast>,
          kIf<Int, kGe, kSlot, kLast>, kIf<Int, kLe, kSlot, kLast>, kIf<Int, kGt, kSlot, kLast>,
          kIf<Int, kGe, kLast, kSlot>, kLoop<kLt, kLast, kSlot>, kLoop<kLt, kSlot, kLast>,
          kLoad<Reference, kSlot, kLast>, kLoad<Long, kSlot, kLast>, kLoad<float, kSlot, kLast>,
          kLoad<double, kSlot, kLast>, kPut<Int, kLast>, kStore<Int, kLast>, kStore<int8_t, kLast>,
          kConvert<Int, Long, kLast>, kConvert<Int, uint16_t, kLast>, ops::dense_switch<kLast>,
          ops::return_value<kLast, true>>();

constexpr AnyOf<kAdd<Long, kSlot, kLast>, kAdd<Long, kLast, kConst>, kAnd<Long, kLast, kConst>,
                kOr<Long, kSlot, kLast>, kXor<Long, kSlot, kLast>, kShiftLeft<Long, kLast>,
                kShiftRight<Long, kLast>>
    kChangesLong;
constexpr auto kMakesLong =
    kChangesLong |
    AnyOf<kGet<Long, kSlot>, kLoad<Long, kSlot, kSlot>, kLoad<Long, kSlot, kLast>, kConvert<Int, Long, kLast>,
          kConvert<Int, Long, kSlot>, kAnd<Long, kSlot, kSlot>, kAnd<Long, kSlot, kConst>,
          kMultiply<Long, kSlot, kSlot>, kShiftRight<Long, kSlot>>();
constexpr auto kTakesLong =
    kChangesLong | AnyOf<kPut<Long, kLast>, kStore<Long, kLast>, kConvert<Long, Int, kLast>,
                         kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>>();

template <class T>
constexpr AnyOf<kAdd<T, kSlot, kLast>, kSubtract<T, kSlot, kLast>, kMultiply<T, kSlot, kLast>,
                kMultiply<T, kLast, kSlot>, kMultiply<T, kLast, kConst>, kGet<T, kSlot>,
                kMultiply<T, kSlot, kSlot>>
    kComputesReal;
template <class T>
constexpr auto kMakesReal =
    kComputesReal<T> |
    AnyOf<kGet<T, kLast>, kLoad<T, kSlot, kSlot>, kLoad<T, kLast, kSlot>, kLoad<T, kSlot, kLast>>();
template <class T>
constexpr auto kTakesReal = kComputesReal<T> | AnyOf<kPut<T, kLast>, kStore<T, kLast>>();

constexpr AnyOf<ops::instance_of<Model, kDisplay, kSlot>, ops::instance_of<Model, kInterface, kSlot>>
    kTestsType;

// An op after which the accumulator is seldom wanted, then one that begins something new.

constexpr AnyOf<ops::move<1>, ops::constant, ops::load_root, kGet<Reference, kSlot>, kPut<Reference, kSlot>,
                kPut<Int, kSlot>, kIf<Int, kEq, kSlot, kConst>, kIf<Int, kNe, kSlot, kConst>,
                kIf<Int, kLt, kSlot, kConst>, kIf<Int, kGe, kSlot, kSlot>, kIf<Long, kEq, kSlot, kConst>,
                kIf<Long, kNe, kSlot, kConst>, ops::require_class<Model, kSlot>, ops::require_non_null<kSlot>,
                ops::check_cast<Model, kDisplay, kSlot>>
    kStandsAlone;
constexpr auto kEnds =
    kStandsAlone | kDecides |
    AnyOf<ops::move<2>, kSubtract<Int, kSlot, kConst>, kGet<Int, kSlot>, kGet<Int, kLast>, kGet<Long, kSlot>,
          kLoad<Int, kSlot, kSlot>, kLoad<Int, kSlot, kLast>, kLoad<int8_t, kSlot, kLast>,
          kAdd<Int, kSlot, kConst>, kAdd<Int, kSlot, kLast>, kPut<Reference, kLast>, kPut<Int, kLast>,
          kPut<Long, kLast>, kPut<double, kLast>, kStore<Int, kLast>, kStore<Int, kSlot>,
          kStore<int8_t, kLast>, kStore<Long, kLast>, kStore<double, kLast>, kIf<Int, kNe, kSlot, kLast>,
          kIf<Int, kGe, kSlot, kLast>, kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>,
          ops::require_class<Model, kLast>, ops::require_non_null<kLast>,
          ops::check_cast<Model, kDisplay, kLast>>();
constexpr auto kBegins =
    kStandsAlone | kStartsInt |
    AnyOf<ops::move<2>, ops::move<3>, ops::jump<false>, ops::jump<true>, kPut<Reference, kLast>,
          kGet<Long, kSlot>, kGet<double, kSlot>, kGet<Int, kLast>, kLoad<Reference, kSlot, kSlot>,
          ops::get_static<Model, Reference>, ops::return_value<kSlot, true>,
          ops::return_value<kConst, true>>();

constexpr AnyOf<ops::move<1>, ops::move<2>, ops::move<3>, ops::move<4>, ops::constant, ops::load_root,
                kGet<Reference, kSlot>, kSubtract<Int, kSlot, kConst>>
    kSetsArguments;
constexpr AnyOf<ops::call_direct<false>, ops::call_direct<true>, ops::call_cached<Model>,
                ops::call_virtual<Model>, ops::call_interface<Model>, ops::call_intrinsic>
    kCalls;

constexpr AnyOf<kAdd<Int, kSlot, kConst>> kCounts;
constexpr AnyOf<kLoop<kLe, kLast, kSlot>, kLoop<kLt, kLast, kConst>, kLoop<kLe, kLast, kConst>,
                kLoop<kGe, kLast, kConst>, kLoop<kGt, kLast, kConst>, kLoop<kLt, kSlot, kSlot>>
    kLoops;

template <Body... kBodies>
size_t position_among(Handler wanted) {
  static constexpr std::array<Handler, sizeof...(kBodies)> kHandlers{handler<kBodies>...};
  return std::find(kHandlers.begin(), kHandlers.end(), wanted) - kHandlers.begin();
}

template <Body kFirst, Body... kSeconds>
constexpr std::array<Handler, sizeof...(kSeconds)> kPairsWith{handler<kFirst, kSeconds>...};

// Does nothing unless both are in their lists.
template <Body... kFirsts, Body... kSeconds>
bool try_pair(AnyOf<kFirsts...> /*firsts*/, AnyOf<kSeconds...> /*seconds*/, Op* op) {
  static constexpr std::array<const Handler*, sizeof...(kFirsts)> kRows{
      kPairsWith<kFirsts, kSeconds...>.data()...};
  const size_t row = position_among<kFirsts...>(op[0].handler);
  if (row == kRows.size()) {
    return false;
  }
  const size_t column = position_among<kSeconds...>(op[1].handler);
  if (column == sizeof...(kSeconds)) {
    return false;
  }
  op->handler = kRows[row][column];
  return true;
}

bool pair_with_next(Op* op) {
  return try_pair(kEnds, kBegins, op) || try_pair(kMakesReference, kTakesReference, op) ||
         try_pair(kMakesInt, kTakesInt, op) || try_pair(kSetsArguments, kCalls, op) ||
         try_pair(kCounts, kLoops, op) || try_pair(kMakesLong, kTakesLong, op) ||
         try_pair(kMakesReal<double>, kTakesReal<double>, op) ||
         try_pair(kMakesReal<float>, kTakesReal<float>, op) || try_pair(kTestsType, kDecides, op);
}

}  // namespace

// Each op is paired with its successor on its own, so pairs overlap, and a jump to any op finds one.
void fuse(std::vector<Op>& ops) {
  for (size_t index = 0; index + 1 < ops.size(); ++index) {
    pair_with_next(&ops[index]);
  }
}

}  // namespace edenvm::interpreter::handlers
