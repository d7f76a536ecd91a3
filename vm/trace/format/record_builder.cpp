#include "vm/trace/format/record_builder.hpp"

#include "classfile/unicode.hpp"

namespace edenvm::vm::trace {
namespace {

// JVMS 4.4.7: the modified form spells U+0000 in two bytes, and a supplementary character as two surrogates.
// Whatever else the text holds is kept as it is, a lone surrogate included.
std::string standard_utf8(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [value, length] = classfile::first_sequence(text);
    const classfile::Utf8Sequence next =
        length < text.size() ? classfile::first_sequence(text.substr(length)) : classfile::Utf8Sequence{};
    if (classfile::is_high_surrogate(value) && classfile::is_low_surrogate(next.value)) {
      classfile::append_utf8(result, classfile::join_surrogates(value, next.value));
      text.remove_prefix(next.length);
    } else {
      result += text.starts_with("\xC0\x80") ? std::string_view("\0", 1) : text.substr(0, length);
    }
    text.remove_prefix(length);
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
