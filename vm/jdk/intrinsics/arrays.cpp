// Intrinsics for filling, comparing and hashing arrays.

#include <algorithm>
#include <cstring>
#include <numeric>

#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/raw_access.hpp"

namespace edenvm::vm::jdk {
namespace {

// A float or a double is only its bits here.
template <class T>
Handled fill_range(Thread& /*thread*/, Object* array, int32_t start, int32_t end, T value) {
  const auto elements = range_of<T>(array, start, int64_t{end} - start);
  if (elements) {
    std::ranges::fill(*elements, value);
  }
  return Handled{elements.has_value()};
}

template <class T>
Handled fill(Thread& thread, Object* array, T value) {
  return array != nullptr ? fill_range(thread, array, 0, runtime::array_length(array), value) : Handled::kNo;
}

template <class T>
int32_t hash(Thread& /*thread*/, Object* array) {
  const auto elements = all_of<T>(array);
  const auto add = [](uint32_t sum, T element) { return 31 * sum + static_cast<uint32_t>(element); };
  return elements ? static_cast<int32_t>(std::accumulate(elements->begin(), elements->end(), 1U, add)) : 0;
}

constexpr Binding kArrays[] = {
    intrinsic<fill<int8_t>>("fill", "([ZZ)V"),     intrinsic<fill_range<int8_t>>("fill", "([ZIIZ)V"),
    intrinsic<fill<int8_t>>("fill", "([BB)V"),     intrinsic<fill_range<int8_t>>("fill", "([BIIB)V"),
    intrinsic<fill<int16_t>>("fill", "([CC)V"),    intrinsic<fill_range<int16_t>>("fill", "([CIIC)V"),
    intrinsic<fill<int16_t>>("fill", "([SS)V"),    intrinsic<fill_range<int16_t>>("fill", "([SIIS)V"),
    intrinsic<fill<int32_t>>("fill", "([II)V"),    intrinsic<fill_range<int32_t>>("fill", "([IIII)V"),
    intrinsic<fill<int32_t>>("fill", "([FF)V"),    intrinsic<fill_range<int32_t>>("fill", "([FIIF)V"),
    intrinsic<fill<int64_t>>("fill", "([JJ)V"),    intrinsic<fill_range<int64_t>>("fill", "([JIIJ)V"),
    intrinsic<fill<int64_t>>("fill", "([DD)V"),    intrinsic<fill_range<int64_t>>("fill", "([DIID)V"),
    intrinsic<hash<int8_t>>("hashCode", "([B)I"),  intrinsic<hash<uint16_t>>("hashCode", "([C)I"),
    intrinsic<hash<int32_t>>("hashCode", "([I)I"),
};

// Behind equals, compare and mismatch, of arrays and of buffers; a location is as for Unsafe. Gives the index
// of the first element that differs, or the complement of how many are left for the caller to compare: none.
int32_t first_difference(Thread& /*thread*/, Object* left, int64_t left_offset, Object* right,
                         int64_t right_offset, int32_t length, int32_t element_shift) {
  const auto* start = reinterpret_cast<const uint8_t*>(reinterpret_cast<uintptr_t>(left) + left_offset);
  const auto* other = reinterpret_cast<const uint8_t*>(reinterpret_cast<uintptr_t>(right) + right_offset);
  const size_t bytes = static_cast<size_t>(std::max(length, 0)) << element_shift;
  size_t same = 0;
  while (same + sizeof(uint64_t) <= bytes && std::memcmp(start + same, other + same, sizeof(uint64_t)) == 0) {
    same += sizeof(uint64_t);
  }
  same = std::mismatch(start + same, start + bytes, other + same).first - start;
  return same == bytes ? ~0 : static_cast<int32_t>(same >> element_shift);
}

constexpr int kLeftSlot = 0;
constexpr int kRightSlot = 3;
constexpr Binding kSupport[] = {
    borrowing(raw_access<first_difference, kLeftSlot, kRightSlot>("vectorizedMismatch"))};

constexpr ClassBindings kClasses[] = {{"java/util/Arrays", kArrays},
                                      {"jdk/internal/util/ArraysSupport", kSupport}};

}  // namespace

std::span<const ClassBindings> array_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
