#include "vm/trace/format/record_builder.hpp"

namespace edenvm::vm::trace {
namespace {

constexpr size_t kSurrogateBytes = 3;

// The ten bits that the surrogate at the start of `text` carries, or -1 if there is none of that half.
int surrogate_bits(std::string_view text, int second_byte_high_bits) {
  if (text.size() < kSurrogateBytes || text[0] != '\xED' || (text[1] & 0xF0) != second_byte_high_bits) {
    return -1;
  }
  return (text[1] & 0x0F) << 6 | (text[2] & 0x3F);
}

// JVMS 4.4.7: the modified form spells U+0000 in two bytes, and a supplementary character as two surrogates.
std::string standard_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const int high = surrogate_bits(text, 0xA0);
    const int low = high < 0 ? -1 : surrogate_bits(text.substr(kSurrogateBytes), 0xB0);
    if (low >= 0) {
      const int code_point = 0x10000 + (high << 10 | low);
      result += static_cast<char>(0xF0 | code_point >> 18);
      for (const int shift : {12, 6, 0}) {
        result += static_cast<char>(0x80 | (code_point >> shift & 0x3F));
      }
      text.remove_prefix(2 * kSurrogateBytes);
    } else if (text.starts_with("\xC0\x80")) {
      result += '\0';
      text.remove_prefix(2);
    } else {
      result += text.front();
      text.remove_prefix(1);
    }
  }
  return result;
}

}  // namespace

RecordBuilder& RecordBuilder::text(std::string_view modified_utf8, size_t limit) {
  const std::string stored = standard_utf8(modified_utf8).substr(0, limit);
  number(stored.size());
  body_ += stored;
  text_bytes_ += stored.size();
  return *this;
}

}  // namespace edenvm::vm::trace
