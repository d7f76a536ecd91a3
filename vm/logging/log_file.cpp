#include "vm/logging/log_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <ctime>
#include <system_error>

#include "vm/options/text.hpp"
#include "vm/virtual_machine.hpp"

namespace edenvm::vm::logging {
namespace {

using std::chrono::system_clock;

const std::chrono::steady_clock::time_point kLoaded = std::chrono::steady_clock::now();

std::tm calendar_time(system_clock::time_point moment, Zone zone) {
  const std::time_t time = system_clock::to_time_t(moment);
  std::tm fields{};
  (zone == Zone::kLocal ? localtime_r : gmtime_r)(&time, &fields);
  return fields;
}

std::string format_time(const char* format, const std::tm& fields) {
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format, &fields)};
}

void replace_first(std::string& text, std::string_view pattern, std::string_view replacement) {
  if (const size_t position = text.find(pattern); position != std::string::npos) {
    text.replace(position, pattern.size(), replacement);
  }
}

std::FILE* open_output(std::string_view output) {
  if (output == "stdout" || output == "stderr") {
    return output == "stdout" ? stdout : stderr;
  }
  const std::string path = expand_file_name(std::string(split_at(output, '=').second));
  std::FILE* file = std::fopen(path.c_str(), "we");
  if (file == nullptr) {
    throw BootError(fmt::format("Cannot write the log {}: {}. Choose another file.", path,
                                std::generic_category().message(errno)));
  }
  return file;
}

}  // namespace

std::string expand_file_name(std::string path) {
  replace_first(path, "%p", std::to_string(getpid()));
  replace_first(path, "%t", format_time("%F_%H-%M-%S", calendar_time(system_clock::now(), Zone::kLocal)));
  return path;
}

LogFile::LogFile(std::string_view output) : file_(open_output(output)) {}

// A log that cannot be written, as to a closed pipe, must not stop the program.
void LogFile::write(std::string_view text) const {
  std::fwrite(text.data(), 1, text.size(), file_);
  std::fflush(file_);
}

std::chrono::nanoseconds real_uptime() {
  return std::chrono::steady_clock::now() - kLoaded;
}

std::string date_stamp(Zone zone) {
  const system_clock::time_point now = system_clock::now();
  const std::tm fields = calendar_time(now, zone);
  return fmt::format("{}.{:03}{}", format_time("%FT%T", fields),
                     now.time_since_epoch() / std::chrono::milliseconds(1) % 1000, format_time("%z", fields));
}

}  // namespace edenvm::vm::logging
