// Where a log's text goes, and the clocks that stamp it. These are the real clocks even in a repeatable run.
#pragma once

#include <chrono>
#include <cstdio>
#include <string>
#include <string_view>

namespace edenvm::vm::logging {

// Stays open until the process ends.
class LogFile {
 public:
  // `output` is "stdout", "stderr", or "file=" and a path for expand_file_name. Throws BootError.
  explicit LogFile(std::string_view output);

  // Unbuffered, so that it takes its place among what the program prints.
  void write(std::string_view text) const;

 private:
  std::FILE* file_;
};

// Puts the process id in the place of %p, and the time in that of %t.
[[gnu::visibility("default")]] std::string expand_file_name(std::string path);

// Since the VM's library was loaded.
std::chrono::nanoseconds real_uptime();

inline double seconds(std::chrono::nanoseconds time) {
  return std::chrono::duration<double>(time).count();
}

enum class Zone { kLocal, kUtc };
// The present moment, as in 2024-01-31T09:05:00.123+0100.
std::string date_stamp(Zone zone);

}  // namespace edenvm::vm::logging
