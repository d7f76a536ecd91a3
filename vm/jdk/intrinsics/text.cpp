// Intrinsics for the loops over bytes in which String spends its time.

#include <algorithm>
#include <cstring>

#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/text.hpp"

namespace edenvm::vm::jdk {
namespace {

std::optional<bool> equal_bytes(Thread& /*thread*/, Object* left_array, Object* right_array) {
  const auto left = all_of<uint8_t>(left_array);
  const auto right = all_of<uint8_t>(right_array);
  if (!left || !right) {
    return std::nullopt;
  }
  return std::equal(left->begin(), left->end(), right->begin(), right->end());
}

std::optional<int32_t> compare_latin1(Thread& /*thread*/, Object* left_array, Object* right_array) {
  const auto left = all_of<uint8_t>(left_array);
  const auto right = all_of<uint8_t>(right_array);
  if (!left || !right) {
    return std::nullopt;
  }
  const auto [in_left, in_right] = std::mismatch(left->begin(), left->end(), right->begin(), right->end());
  if (in_left == left->end() || in_right == right->end()) {
    return static_cast<int32_t>(left->size() - right->size());
  }
  return *in_left - *in_right;
}

std::optional<int32_t> hash_latin1(Thread& /*thread*/, Object* array) {
  const auto text = all_of<uint8_t>(array);
  if (!text) {
    return std::nullopt;
  }
  uint32_t hash = 0;
  for (const uint8_t character : *text) {
    hash = 31 * hash + character;
  }
  return hash;
}

int32_t index_or_none(size_t position, int32_t start) {
  return position == std::string_view::npos ? -1 : start + static_cast<int32_t>(position);
}

std::string_view as_text(std::span<char> bytes) {
  return {bytes.data(), bytes.size()};
}

std::optional<int32_t> index_of_character(Thread& /*thread*/, Object* array, int32_t character, int32_t start,
                                          int32_t end) {
  const auto text = range_of<char>(array, start, int64_t{end} - start);
  if (!text || character < 0 || character > UINT8_MAX) {
    return std::nullopt;
  }
  return index_or_none(as_text(*text).find(static_cast<char>(character)), start);
}

std::optional<int32_t> index_of_text(Thread& /*thread*/, Object* array, int32_t length, Object* wanted_array,
                                     int32_t wanted_length, int32_t start) {
  const auto text = range_of<char>(array, start, int64_t{length} - start);
  const auto wanted = range_of<char>(wanted_array, 0, wanted_length);
  if (!text || !wanted || wanted->empty()) {
    return std::nullopt;
  }
  return index_or_none(as_text(*text).find(as_text(*wanted)), start);
}

Handled inflate(Thread& /*thread*/, Object* source, int32_t source_start, Object* target,
                int32_t target_start, int32_t count) {
  const auto from = range_of<uint8_t>(source, source_start, count);
  const auto to = range_of<uint16_t>(target, target_start, count);
  if (!from || !to) {
    return Handled::kNo;
  }
  std::copy(from->begin(), from->end(), to->begin());
  return Handled::kYes;
}

// Declines text that Latin-1 cannot hold: updates of the JDK differ in what they return for it.
std::optional<int32_t> compress(Thread& /*thread*/, Object* source, int32_t source_start, Object* target,
                                int32_t target_start, int32_t count) {
  const auto from = range_of<uint16_t>(source, source_start, count);
  const auto to = range_of<uint8_t>(target, target_start, count);
  if (!from || !to ||
      std::any_of(from->begin(), from->end(), [](uint16_t unit) { return unit > UINT8_MAX; })) {
    return std::nullopt;
  }
  std::copy(from->begin(), from->end(), to->begin());
  return count;
}

std::optional<bool> has_negatives(Thread& /*thread*/, Object* array, int32_t start, int32_t count) {
  const auto bytes = range_of<int8_t>(array, start, count);
  if (!bytes) {
    return std::nullopt;
  }
  return std::any_of(bytes->begin(), bytes->end(), [](int8_t byte) { return byte < 0; });
}

constexpr Binding kLatin1[] = {
    intrinsic<equal_bytes>("equals", "([B[B)Z"),
    intrinsic<compare_latin1>("compareTo", "([B[B)I"),
    intrinsic<hash_latin1>("hashCode", "([B)I"),
    intrinsic<index_of_character>("indexOfChar", "([BIII)I"),
    intrinsic<index_of_text>("indexOf", "([BI[BII)I"),
    intrinsic<inflate>("inflate", "([BI[CII)V"),
};

constexpr Binding kUtf16[] = {intrinsic<compress>("compress", "([CI[BII)I")};
constexpr Binding kCoding[] = {intrinsic<has_negatives>("hasNegatives", "([BII)Z")};

constexpr ClassBindings kClasses[] = {
    {"java/lang/StringLatin1", kLatin1},
    {"java/lang/StringUTF16", kUtf16},
    {"java/lang/StringCoding", kCoding},
};

}  // namespace

std::optional<int32_t> count_positives(Thread& /*thread*/, Object* array, int32_t start, int32_t count) {
  const auto bytes = range_of<int8_t>(array, start, count);
  if (!bytes) {
    return std::nullopt;
  }
  return std::ranges::find_if(*bytes, [](int8_t byte) { return byte < 0; }) - bytes->begin();
}

std::span<const ClassBindings> text_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
