// Intrinsics for numbers. Math may differ from StrictMath by one unit in the last place, so its functions
// come from the C library; these never decline, so a program sees the same results whichever tier runs it.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"

namespace edenvm::vm::jdk {
namespace {

using enum runtime::IntrinsicOp;

template <double (*kFunction)(double)>
double of_double(Thread& /*thread*/, double value) {
  return kFunction(value);
}

// C gives 1 where Java gives NaN: for 1 to the power of NaN, and for 1 or -1 to the power of an infinity.
double power(Thread& /*thread*/, double base, double exponent) {
  if (std::isnan(exponent) || (std::isinf(exponent) && std::fabs(base) == 1)) {
    return NAN;
  }
  return exponent == 2 ? base * base : std::pow(base, exponent);
}

template <class T>
T fused_multiply_add(Thread& /*thread*/, T left, T right, T addend) {
  return std::fma(left, right, addend);
}

int64_t multiply_high(Thread& /*thread*/, int64_t left, int64_t right) {
  return static_cast<int64_t>(static_cast<__int128>(left) * right >> 64);
}

constexpr Binding kMath[] = {
    with_op(kMinInt, {"min", "(II)I"}),
    with_op(kMinLong, {"min", "(JJ)J"}),
    with_op(kMaxInt, {"max", "(II)I"}),
    with_op(kMaxLong, {"max", "(JJ)J"}),
    with_op(kAbsInt, {"abs", "(I)I"}),
    with_op(kAbsLong, {"abs", "(J)J"}),
    with_op(kSquareRoot, intrinsic<of_double<std::sqrt>>("sqrt")),
    intrinsic<of_double<std::floor>>("floor"),
    intrinsic<of_double<std::ceil>>("ceil"),
    intrinsic<of_double<std::nearbyint>>("rint"),
    with_op(kAbsDouble, intrinsic<of_double<std::fabs>>("abs", "(D)D")),
    intrinsic<of_double<std::sin>>("sin"),
    intrinsic<of_double<std::cos>>("cos"),
    intrinsic<of_double<std::tan>>("tan"),
    intrinsic<of_double<std::exp>>("exp"),
    intrinsic<of_double<std::log>>("log"),
    intrinsic<of_double<std::log10>>("log10"),
    intrinsic<power>("pow"),
    intrinsic<fused_multiply_add<double>>("fma", "(DDD)D"),
    intrinsic<fused_multiply_add<float>>("fma", "(FFF)F"),
    intrinsic<multiply_high>("multiplyHigh"),
};

constexpr Binding kStrictMath[] = {intrinsic<of_double<std::sqrt>>("sqrt")};

// A slot holds a float or a double as its bits already.
bool same_bits(Thread& /*thread*/, Slot* /*arguments*/) {
  return true;
}

constexpr Binding bit_cast(std::string_view name) {
  return with_op(kSameBits, {name, {}, nullptr, same_bits});
}

constexpr Binding kFloat[] = {bit_cast("floatToRawIntBits"), bit_cast("intBitsToFloat")};
constexpr Binding kDouble[] = {bit_cast("doubleToRawLongBits"), bit_cast("longBitsToDouble")};

template <class T>
int32_t bit_count(Thread& /*thread*/, T value) {
  return std::popcount(std::make_unsigned_t<T>(value));
}

template <class T>
int32_t leading_zeros(Thread& /*thread*/, T value) {
  return std::countl_zero(std::make_unsigned_t<T>(value));
}

template <class T>
int32_t trailing_zeros(Thread& /*thread*/, T value) {
  return std::countr_zero(std::make_unsigned_t<T>(value));
}

// In decimal, with the sign.
template <class T>
int32_t decimal_length(Thread& /*thread*/, T value) {
  return static_cast<int32_t>(fmt::format_int(value).size());
}

// Writes the number so that it ends at `end`, and returns where it starts.
template <class T>
std::optional<int32_t> write_decimal(Thread& /*thread*/, T value, int32_t end, Object* array) {
  const fmt::format_int digits(value);
  const auto size = static_cast<int32_t>(digits.size());
  const auto target = range_of<char>(array, int64_t{end} - size, size);
  if (!target) {
    return std::nullopt;
  }
  std::copy_n(digits.data(), size, target->begin());
  return end - size;
}

template <class T>
constexpr Binding kIntegral[] = {
    with_op(sizeof(T) == 4 ? kRotateLeftInt : kRotateLeftLong, {"rotateLeft", {}}),
    with_op(sizeof(T) == 4 ? kRotateRightInt : kRotateRightLong, {"rotateRight", {}}),
    intrinsic<decimal_length<T>>("stringSize"),
    intrinsic<write_decimal<T>>("getChars", sizeof(T) == 4 ? "(II[B)I" : "(JI[B)I"),
    intrinsic<bit_count<T>>("bitCount"),
    intrinsic<leading_zeros<T>>("numberOfLeadingZeros"),
    intrinsic<trailing_zeros<T>>("numberOfTrailingZeros"),
};

constexpr ClassBindings kClasses[] = {
    {"java/lang/Math", kMath},
    {"java/lang/StrictMath", kStrictMath},
    {"java/lang/Float", kFloat},
    {"java/lang/Double", kDouble},
    {"java/lang/Integer", kIntegral<int32_t>},
    {"java/lang/Long", kIntegral<int64_t>},
};

}  // namespace

std::span<const ClassBindings> math_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
