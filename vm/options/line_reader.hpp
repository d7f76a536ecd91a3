// Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, in lines that
// end with LF, CR LF or CR. It never waits for more than the line that it gives, so the text may come from a
// pipe.
#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>

namespace edenvm::vm {

class [[gnu::visibility("default")]] LineReader {
 public:
  // `name` is what errors call the text. No more than `most_bytes` of it are read.
  LineReader(std::FILE * file, std::string name, size_t most_bytes = SIZE_MAX);

  // In UTF-8, or as it is if the text has one byte to a unit. Nothing at the end. Throws OptionError.
  std::optional<std::string> next();

 private:
  void detect_encoding();
  int next_byte();
  std::optional<char32_t> next_unit();
  void append_character(std::string & line, char32_t unit);
  [[noreturn]] void reject(const char* cause) const;

  std::FILE* file_;
  std::string name_;
  size_t most_bytes_;
  size_t bytes_read_ = 0;
  size_t line_number_ = 0;
  std::string unread_;  // Taken from the file to detect the encoding.
  size_t unit_bytes_ = 1;
  bool is_big_endian_ = false;
  bool follows_return_ = false;
};

}  // namespace edenvm::vm
