// Writes the text of a crash report to standard error and to a file. It uses neither malloc nor stdio, and
// holds text back only until the end of a line, so that a second crash loses little.
#pragma once

#include <fmt/core.h>

#include <array>

namespace edenvm::vm::crash {

class ReportWriter {
 public:
  // Without a file, it writes only to standard error.
  explicit ReportWriter(int file = -1) : file_(file) {}

  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    print_formatted(format, fmt::make_format_args(arguments...));
  }

  void put(char byte);

 private:
  void print_formatted(fmt::string_view format, fmt::format_args arguments);

  int file_;
  std::array<char, 512> line_{};
  size_t length_ = 0;
};

}  // namespace edenvm::vm::crash
