// Where a report goes: a file, or standard output. Trouble is thrown as std::runtime_error.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::tools::report {

class Output {
 public:
  // An empty path, or "-", is standard output. Refuses to be one of `inputs`. A file is not touched until
  // there is something to write, so a trace that does not read leaves an earlier report alone.
  Output(const std::string& path, const std::vector<std::string>& inputs);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  bool is_terminal() const;

  void write(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBufferBytes) {
      flush();
    }
  }
  void flush();
  void close();

 private:
  static constexpr size_t kBufferBytes = size_t{256} << 10;

  [[noreturn]] void fail() const;

  const std::string path_;
  std::FILE* file_ = nullptr;
  std::string buffer_;
};

// On standard error, each on a line of its own after the label.
void print_remarks(std::string_view label, const std::vector<std::string>& remarks);
// The same as text.
std::string remark_lines(std::string_view label, const std::vector<std::string>& remarks);

}  // namespace edenvm::tools::report
