#include "classfile/modified_utf8.hpp"

#include <cstdint>

#include "classfile/unicode.hpp"

namespace edenvm::classfile {

bool is_valid_modified_utf8(std::string_view text, bool allow_overlong) {
  while (!text.empty()) {
    if (static_cast<int8_t>(text.front()) > 0) {
      text.remove_prefix(1);
      continue;
    }
    const Utf8Sequence sequence = first_sequence(text);
    const size_t proper_length = sequence.value == 0 ? 2 : shortest_length(sequence.value);
    if (sequence.length == 1 || sequence.length == 4 ||
        (sequence.length != proper_length && !allow_overlong)) {
      return false;
    }
    text.remove_prefix(sequence.length);
  }
  return true;
}

std::u16string decode_modified_utf8(std::string_view text) {
  std::u16string units;
  units.reserve(text.size());
  while (!text.empty()) {
    const Utf8Sequence sequence = first_sequence(text);
    text.remove_prefix(sequence.length);
    if (sequence.value < kFirstSupplementary) {
      units += static_cast<char16_t>(sequence.value);
    } else {
      const char32_t offset = sequence.value - kFirstSupplementary;
      units += static_cast<char16_t>(0xD800 + (offset >> 10));
      units += static_cast<char16_t>(0xDC00 + (offset & 0x3FF));
    }
  }
  return units;
}

std::string encode_modified_utf8(std::u16string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (const char16_t unit : text) {
    append_sequence(bytes, unit, unit == 0 ? 2 : shortest_length(unit));
  }
  return bytes;
}

std::string to_standard_utf8(std::string_view modified_utf8) {
  const std::u16string units = decode_modified_utf8(modified_utf8);
  std::string bytes;
  bytes.reserve(modified_utf8.size());
  for (size_t i = 0; i < units.size(); ++i) {
    char32_t value = units[i];
    if (is_high_surrogate(value) && i + 1 < units.size() && is_low_surrogate(units[i + 1])) {
      value = join_surrogates(value, units[++i]);
    } else if (is_high_surrogate(value) || is_low_surrogate(value)) {
      value = '?';
    }
    append_utf8(bytes, value);
  }
  return bytes;
}

}  // namespace edenvm::classfile
