#include "vm/options/line_reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "classfile/unicode.hpp"
#include "vm/options/parser.hpp"

namespace edenvm::vm {
namespace {

using namespace std::string_view_literals;

constexpr size_t kLongestLine = 16 * heap::kMiB;

}  // namespace

LineReader::LineReader(std::FILE* file, std::string name, size_t most_bytes)
    : file_(file), name_(std::move(name)), most_bytes_(most_bytes) {}

std::optional<std::string> LineReader::next() {
  if (line_number_++ == 0) {
    detect_encoding();
  }
  std::string line;
  while (const std::optional<char32_t> unit = next_unit()) {
    if (std::exchange(follows_return_, unit == U'\r') && unit == U'\n') {
      continue;
    }
    if (follows_return_ || *unit == U'\n') {
      return line;
    }
    append_character(line, *unit);
    if (line.size() > kLongestLine) {
      reject("is longer than 16 MB");
    }
  }
  return line.empty() ? std::nullopt : std::optional(line);
}

// Without a mark, a zero byte gives UTF-16 away, since options and commands begin in ASCII.
void LineReader::detect_encoding() {
  std::string start;
  const auto begins_with = [&](std::string_view mark) {
    for (int byte = 0;
         start.size() < mark.size() && mark.starts_with(start) && (byte = next_byte()) != EOF;) {
      start += static_cast<char>(byte);
    }
    return start.starts_with(mark);
  };
  struct Encoding {
    std::string_view mark;
    size_t unit_bytes;
    bool is_big_endian;
  };
  for (const Encoding& encoding : {Encoding{"\xef\xbb\xbf"sv, 1, false},
                                   {"\xff\xfe\0\0"sv, 4, false},
                                   {"\0\0\xfe\xff"sv, 4, true},
                                   {"\xff\xfe"sv, 2, false},
                                   {"\xfe\xff"sv, 2, true}}) {
    if (begins_with(encoding.mark)) {
      unit_bytes_ = encoding.unit_bytes;
      is_big_endian_ = encoding.is_big_endian;
      unread_ = start.substr(encoding.mark.size());
      return;
    }
  }
  is_big_endian_ = start.starts_with('\0');
  if (is_big_endian_ || (start.size() == 1 && begins_with(start + '\0'))) {
    unit_bytes_ = 2;
  }
  unread_ = start;
}

int LineReader::next_byte() {
  if (!unread_.empty()) {
    const unsigned char byte = unread_.front();
    unread_.erase(0, 1);
    return byte;
  }
  const int byte = std::getc(file_);
  if (byte != EOF && ++bytes_read_ > most_bytes_) {
    throw OptionError(fmt::format("{} is larger than {} MB, which is the limit. Divide it.", name_,
                                  most_bytes_ / heap::kMiB));
  }
  return byte;
}

std::optional<char32_t> LineReader::next_unit() {
  char32_t unit = 0;
  for (size_t index = 0; index < unit_bytes_; ++index) {
    const int byte = next_byte();
    if (byte == EOF && index != 0) {
      reject("ends in the middle of a character");
    }
    if (byte == EOF) {
      return std::nullopt;
    }
    unit |= static_cast<char32_t>(byte) << 8 * (is_big_endian_ ? unit_bytes_ - 1 - index : index);
  }
  return unit;
}

void LineReader::append_character(std::string& line, char32_t unit) {
  if (unit == 0) {
    reject("has a zero byte, so it is not text");
  }
  if (unit_bytes_ == 1) {
    line += static_cast<char>(unit);
    return;
  }
  if (classfile::is_high_surrogate(unit)) {
    const char32_t low = next_unit().value_or(0);
    unit = classfile::is_low_surrogate(low) ? classfile::join_surrogates(unit, low)
                                            : classfile::kLastCodePoint + 1;
  }
  if (classfile::is_low_surrogate(unit) || unit > classfile::kLastCodePoint) {
    reject("has bytes that are no Unicode character");
  }
  classfile::append_utf8(line, unit);
}

void LineReader::reject(const char* cause) const {
  throw OptionError(fmt::format("{}, line {}, {}. Save it as UTF-8 text.", name_, line_number_, cause));
}

}  // namespace edenvm::vm
