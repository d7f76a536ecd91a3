// Puts numbers and text into the bytes of a record.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "vm/trace/format/encoding.hpp"

namespace edenvm::vm::trace {

inline constexpr size_t kMaxNumberBytes = 10;

// Seven bits a byte, the lowest first. Returns the position after them.
inline char* put_number(char* out, uint64_t value) {
  for (; value >= 0x80; value >>= 7) {
    *out++ = static_cast<char>(value | 0x80);
  }
  *out++ = static_cast<char>(value);
  return out;
}

class RecordBuilder {
 public:
  explicit RecordBuilder(Record kind) : kind_(kind) {}

  // Takes ids and enumerators too.
  template <typename Number>
  RecordBuilder& number(Number value) {
    char bytes[kMaxNumberBytes];
    body_.append(bytes, put_number(bytes, static_cast<uint64_t>(value)));
    return *this;
  }
  // For a field at the end of a body, which is left out if it is zero.
  template <typename Number>
  RecordBuilder& last_number(Number value) {
    return value == Number{} ? *this : number(value);
  }
  RecordBuilder& signed_number(int64_t value) { return number(zigzag(value)); }
  // Stores it as standard UTF-8, cut to `limit` bytes.
  RecordBuilder& text(std::string_view modified_utf8, size_t limit = kMaxTextBytes);

  Record kind() const { return kind_; }
  const std::string& body() const { return body_; }
  size_t text_bytes() const { return text_bytes_; }

 private:
  Record kind_;
  std::string body_;
  size_t text_bytes_ = 0;
};

}  // namespace edenvm::vm::trace
