// The clocks that stamp a log. They are the real ones even in a repeatable run.
#pragma once

#include <chrono>
#include <string>

namespace edenvm::vm::logging {

// When the VM's library was loaded.
extern const std::chrono::steady_clock::time_point kLoaded;

inline std::chrono::nanoseconds real_uptime() {
  return std::chrono::steady_clock::now() - kLoaded;
}

inline double seconds(std::chrono::nanoseconds time) {
  return std::chrono::duration<double>(time).count();
}

enum class Zone { kLocal, kUtc };
// As in 2024-01-31T09:05:00.123+0100.
std::string date_stamp(std::chrono::system_clock::time_point moment, Zone zone);

}  // namespace edenvm::vm::logging
