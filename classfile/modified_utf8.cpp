#include "classfile/modified_utf8.hpp"

#include <cstdint>

namespace edenvm::classfile {
namespace {

constexpr char32_t kFirstSupplementary = 0x10000;
constexpr char32_t kLastCodePoint = 0x10FFFF;
constexpr char16_t kFirstHighSurrogate = 0xD800;
constexpr char16_t kFirstLowSurrogate = 0xDC00;
constexpr int kSurrogateBits = 10;
constexpr char32_t kSurrogateMask = (1 << kSurrogateBits) - 1;

bool is_high_surrogate(char32_t unit) {
  return (unit & ~kSurrogateMask) == kFirstHighSurrogate;
}

bool is_low_surrogate(char32_t unit) {
  return (unit & ~kSurrogateMask) == kFirstLowSurrogate;
}

size_t shortest_length(char32_t value) {
  if (value < 0x800) {
    return value < 0x80 ? 1 : 2;
  }
  return value < kFirstSupplementary ? 3 : 4;
}

struct Sequence {
  char32_t value;
  size_t length;
};

// The sequence that starts `text`. A byte that starts no well-formed one stands for itself.
Sequence first_sequence(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  const Sequence single{lead, 1};
  if (lead < 0xC0 || lead >= 0xF8) {
    return single;
  }
  const size_t length = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (length > text.size()) {
    return single;
  }
  char32_t value = lead & (0x7F >> length);
  for (const char continuation : text.substr(1, length - 1)) {
    if ((continuation & 0xC0) != 0x80) {
      return single;
    }
    value = value << 6 | (continuation & 0x3F);
  }
  if (length == 4 && (value < kFirstSupplementary || value > kLastCodePoint)) {
    return single;
  }
  return {value, length};
}

void append_sequence(std::string& out, char32_t value, size_t length) {
  const int lead_marker = length == 1 ? 0 : 0xFF00 >> length;
  int shift = 6 * static_cast<int>(length - 1);
  out += static_cast<char>(lead_marker | value >> shift);
  for (shift -= 6; shift >= 0; shift -= 6) {
    out += static_cast<char>(0x80 | (value >> shift & 0x3F));
  }
}

}  // namespace

bool is_valid_modified_utf8(std::string_view text, bool allow_overlong) {
  while (!text.empty()) {
    if (static_cast<int8_t>(text.front()) > 0) {
      text.remove_prefix(1);
      continue;
    }
    const Sequence sequence = first_sequence(text);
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
    const Sequence sequence = first_sequence(text);
    text.remove_prefix(sequence.length);
    if (sequence.value < kFirstSupplementary) {
      units += static_cast<char16_t>(sequence.value);
    } else {
      const char32_t offset = sequence.value - kFirstSupplementary;
      units += static_cast<char16_t>(kFirstHighSurrogate + (offset >> kSurrogateBits));
      units += static_cast<char16_t>(kFirstLowSurrogate + (offset & kSurrogateMask));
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
      ++i;
      value =
          kFirstSupplementary + ((value & kSurrogateMask) << kSurrogateBits | (units[i] & kSurrogateMask));
    } else if (is_high_surrogate(value) || is_low_surrogate(value)) {
      value = '?';
    }
    append_sequence(bytes, value, shortest_length(value));
  }
  return bytes;
}

}  // namespace edenvm::classfile
