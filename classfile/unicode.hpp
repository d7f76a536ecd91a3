// The arithmetic of UTF-8 and UTF-16. It is all in this header, so that the tools can use it by itself.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace edenvm::classfile {

inline constexpr char32_t kFirstSupplementary = 0x10000;  // The first that takes two UTF-16 units.
inline constexpr char32_t kLastCodePoint = 0x10FFFF;

constexpr bool is_high_surrogate(char32_t unit) {
  return unit >= 0xD800 && unit < 0xDC00;
}

constexpr bool is_low_surrogate(char32_t unit) {
  return unit >= 0xDC00 && unit < 0xE000;
}

constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return kFirstSupplementary + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

// Whether a terminal would act on the character: a control, or a mark that ends or reorders a line.
constexpr bool disturbs_display(char32_t value) {
  const auto within = [value](char32_t first, char32_t last) { return value >= first && value <= last; };
  return value < 0x20 || within(0x7F, 0x9F) || value == 0x61C || within(0x200E, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2066, 0x2069);
}

constexpr bool continues_sequence(char byte) {
  return (byte & 0xC0) == 0x80;
}

constexpr size_t shortest_length(char32_t value) {
  if (value < 0x800) {
    return value < 0x80 ? 1 : 2;
  }
  return value < kFirstSupplementary ? 3 : 4;
}

struct Utf8Sequence {
  char32_t value;
  size_t length;

  // Unlike the standard, this allows a surrogate, as Java does.
  bool is_well_formed() const { return length == shortest_length(value); }
};

// The sequence that starts `text`, which is not empty. A byte that starts none stands for itself.
inline Utf8Sequence first_sequence(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  const Utf8Sequence single{lead, 1};
  const size_t length = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (lead < 0xC0 || lead >= 0xF8 || length > text.size()) {
    return single;
  }
  char32_t value = lead & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!continues_sequence(byte)) {
      return single;
    }
    value = value << 6 | (byte & 0x3F);
  }
  return length < 4 || (value >= kFirstSupplementary && value <= kLastCodePoint) ? Utf8Sequence{value, length}
                                                                                 : single;
}

inline void append_sequence(std::string& out, char32_t value, size_t length) {
  const int lead_marker = length == 1 ? 0 : 0xFF00 >> length;
  int shift = 6 * static_cast<int>(length - 1);
  out += static_cast<char>(lead_marker | value >> shift);
  for (shift -= 6; shift >= 0; shift -= 6) {
    out += static_cast<char>(0x80 | (value >> shift & 0x3F));
  }
}

inline void append_utf8(std::string& out, char32_t value) {
  append_sequence(out, value, shortest_length(value));
}

// The longest start of `text` that has no more than `limit` bytes and splits no character.
inline std::string_view utf8_prefix(std::string_view text, size_t limit) {
  while (limit > 0 && limit < text.size() && continues_sequence(text[limit])) {
    --limit;
  }
  return text.substr(0, limit);
}

}  // namespace edenvm::classfile
