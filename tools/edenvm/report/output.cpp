#include "tools/edenvm/report/output.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

bool is_same_file(const std::string& one, const std::string& other) {
  struct stat first {};
  struct stat second {};
  return stat(one.c_str(), &first) == 0 && stat(other.c_str(), &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

}  // namespace

Output::Output(const std::string& path, const std::vector<std::string>& inputs)
    : path_(path == "-" ? "" : path) {
  for (const std::string& input : inputs) {
    if (is_same_file(path_, input)) {
      throw std::runtime_error(fmt::format(
          "-o {} would overwrite the trace or baseline that is read. Choose another name.", path_));
    }
  }
}

Output::~Output() {
  if (file_ != nullptr && file_ != stdout) {
    std::fclose(file_);
  }
}

bool Output::is_terminal() const {
  return path_.empty() && isatty(STDOUT_FILENO) != 0;
}

void Output::flush() {
  if (file_ == nullptr) {
    file_ = path_.empty() ? stdout : std::fopen(path_.c_str(), "wbe");
  }
  if (file_ == nullptr || std::fwrite(buffer_.data(), 1, buffer_.size(), file_) != buffer_.size() ||
      std::fflush(file_) != 0) {
    fail();
  }
  buffer_.clear();
}

void Output::close() {
  flush();
  if (file_ != stdout && std::fclose(std::exchange(file_, nullptr)) != 0) {
    fail();
  }
}

void Output::fail() const {
  throw std::runtime_error(
      fmt::format("Cannot write {}: {}.", path_.empty() ? "standard output" : path_, std::strerror(errno)));
}

std::string remark_lines(std::string_view label, const std::vector<std::string>& remarks) {
  std::string lines;
  for (const std::string& remark : remarks) {
    lines += fmt::format("{}: {}\n", label, printable(remark));
  }
  return lines;
}

void print_remarks(std::string_view label, const std::vector<std::string>& remarks) {
  std::fputs(remark_lines(label, remarks).c_str(), stderr);
}

}  // namespace edenvm::tools::report
