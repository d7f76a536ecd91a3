// Intrinsics for the inner loops of BigInteger. A number is an int[] of unsigned digits, the most significant
// first.

#include <algorithm>

#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/quick_allocation.hpp"

namespace edenvm::vm::jdk {
namespace {

using Digits = std::span<uint32_t>;
constexpr int kDigitBits = 32;

constinit JdkClass mutable_class("java/math/MutableBigInteger");
EDENVM_JDK_MEMBER JdkField<Object*> mutable_digits(mutable_class, "value");
EDENVM_JDK_MEMBER JdkField<int32_t> mutable_start(mutable_class, "offset");
EDENVM_JDK_MEMBER JdkField<int32_t> mutable_length(mutable_class, "intLen");

// target += source * factor, for two of the same length. Returns the digit that is carried out.
uint32_t add_multiple(Digits target, Digits source, uint32_t factor) {
  uint64_t sum = 0;
  for (size_t index = source.size(); index-- > 0;) {
    sum = (sum >> kDigitBits) + uint64_t{source[index]} * factor + target[index];
    target[index] = static_cast<uint32_t>(sum);
  }
  return sum >> kDigitBits;
}

// target -= source * factor. Returns the digit that is borrowed.
uint32_t subtract_multiple(Digits target, Digits source, uint32_t factor) {
  uint64_t owed = 0;
  for (size_t index = source.size(); index-- > 0;) {
    owed += uint64_t{source[index]} * factor;
    owed = (owed >> kDigitBits) +
           (__builtin_sub_overflow(target[index], static_cast<uint32_t>(owed), &target[index]) ? 1 : 0);
  }
  return owed;
}

// BigInteger.

// The product goes to the start of `result`, or to a new array if that is missing or too short.
std::optional<Object*> multiply(Thread& thread, Object* left_array, int32_t left_length, Object* right_array,
                                int32_t right_length, Object* result) {
  const auto left = range_of<uint32_t>(left_array, 0, left_length);
  const auto right = range_of<uint32_t>(right_array, 0, right_length);
  const int64_t length = int64_t{left_length} + right_length;
  if (!left || !right || left->empty() || right->empty() || result == left_array || result == right_array ||
      length > INT32_MAX) {
    return std::nullopt;
  }
  if (!range_of<uint32_t>(result, 0, length)) {
    result =
        allocate_quickly(thread, request_for(runtime::klass_of(left_array), static_cast<int32_t>(length)));
  }
  if (const auto product = range_of<uint32_t>(result, 0, length)) {
    std::ranges::fill(*product, 0);
    for (size_t row = left->size(); row-- > 0;) {
      (*product)[row] = add_multiple(product->subspan(row + 1, right->size()), *right, (*left)[row]);
    }
  }
  return unless_null(result);
}

std::optional<Object*> square(Thread& thread, Object* digits, int32_t length, Object* result,
                              int32_t result_length) {
  const bool fills_result = result != nullptr && result_length == runtime::array_length(result) &&
                            result_length == int64_t{2} * length;
  return fills_result ? multiply(thread, digits, length, digits, length, result) : std::nullopt;
}

// `distance` counts from the least significant digit of the target.
std::optional<int32_t> multiply_and_add(Thread& /*thread*/, Object* target_array, Object* source_array,
                                        int32_t distance, int32_t length, int32_t factor) {
  if (target_array == nullptr) {
    return std::nullopt;
  }
  const auto target = range_of<uint32_t>(
      target_array, int64_t{runtime::array_length(target_array)} - distance - length, length);
  const auto source = range_of<uint32_t>(source_array, 0, length);
  return target && source ? std::optional(add_multiple(*target, *source, factor)) : std::nullopt;
}

constexpr Binding kBigInteger[] = {
    intrinsic<multiply>("implMultiplyToLen", "([II[II[I)[I"),
    intrinsic<square>("implSquareToLen", "([II[II)[I"),
    intrinsic<multiply_and_add>("implMulAdd", "([I[IIII)I"),
};

// MutableBigInteger, which does the dividing.

// The target's digits are those after `before`.
std::optional<int32_t> multiply_and_subtract(Thread& /*thread*/, Object* /*self*/, Object* target_array,
                                             Object* source_array, int32_t factor, int32_t length,
                                             int32_t before) {
  const auto target = range_of<uint32_t>(target_array, int64_t{before} + 1, length);
  const auto source = range_of<uint32_t>(source_array, 0, length);
  return target && source ? std::optional(subtract_multiple(*target, *source, factor)) : std::nullopt;
}

// Returns the remainder. The quotient gets a new array if its own is too short, and loses its leading zeroes.
std::optional<int32_t> divide_by_digit(Thread& thread, Object* self, int32_t divisor, Object* quotient) {
  const int32_t length = mutable_length.get(self);
  const auto dividend = range_of<uint32_t>(mutable_digits.get(self), mutable_start.get(self), length);
  Object* array = quotient != nullptr && quotient != self ? mutable_digits.get(quotient) : nullptr;
  if (!dividend || length < 2 || divisor == 0 || array == nullptr) {
    return std::nullopt;
  }
  if (runtime::array_length(array) < length) {
    array = allocate_quickly(thread, request_for(runtime::klass_of(array), length));
  }
  const auto digits = range_of<uint32_t>(array, 0, length);
  if (!digits) {
    return std::nullopt;
  }
  uint64_t rest = 0;
  for (int32_t index = 0; index < length; ++index) {
    rest = rest << kDigitBits | (*dividend)[index];
    (*digits)[index] = rest / static_cast<uint32_t>(divisor);
    rest %= static_cast<uint32_t>(divisor);
  }
  const auto zeroes = static_cast<int32_t>(
      std::ranges::find_if(*digits, [](uint32_t digit) { return digit != 0; }) - digits->begin());
  mutable_digits.set(quotient, array);
  mutable_start.set(quotient, zeroes == length ? 0 : zeroes);
  mutable_length.set(quotient, length - zeroes);
  return rest;
}

constexpr Binding kMutable[] = {
    intrinsic<multiply_and_subtract>("mulsub", "([I[IIII)I"),
    intrinsic<divide_by_digit>("divideOneWord", "(ILjava/math/MutableBigInteger;)I"),
};

constexpr ClassBindings kClasses[] = {{"java/math/BigInteger", kBigInteger},
                                      {"java/math/MutableBigInteger", kMutable}};

}  // namespace

std::span<const ClassBindings> big_integer_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
