#include "vm/crash/report_writer.hpp"

#include <unistd.h>

#include <cerrno>
#include <string_view>

namespace edenvm::vm::crash {
namespace {

void write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written > 0) {
      text.remove_prefix(written);
    } else if (errno != EINTR) {
      return;
    }
  }
}

// An output iterator for fmt.
struct Appender {
  using difference_type = ptrdiff_t;

  Appender& operator*() { return *this; }
  Appender& operator++() { return *this; }
  Appender operator++(int) { return *this; }
  Appender& operator=(char byte) {
    writer->put(byte);
    return *this;
  }

  ReportWriter* writer;
};

}  // namespace

void ReportWriter::put(char byte) {
  line_[length_++] = byte;
  if (byte == '\n' || length_ == line_.size()) {
    const std::string_view text(line_.data(), length_);
    length_ = 0;
    write_all(file_, text);
    write_all(STDERR_FILENO, text);
  }
}

void ReportWriter::print_formatted(fmt::string_view format, fmt::format_args arguments) {
  fmt::vformat_to(Appender{this}, format, arguments);
}

}  // namespace edenvm::vm::crash
