#include "vm/logging/clock.hpp"

#include <fmt/chrono.h>

namespace edenvm::vm::logging {

const std::chrono::steady_clock::time_point kLoaded = std::chrono::steady_clock::now();

std::string date_stamp(std::chrono::system_clock::time_point moment, Zone zone) {
  const std::time_t time = std::chrono::system_clock::to_time_t(moment);
  return fmt::format("{0:%FT%T}.{1:03}{0:%z}",
                     zone == Zone::kLocal ? fmt::localtime(time) : fmt::gmtime(time),
                     moment.time_since_epoch() / std::chrono::milliseconds(1) % 1000);
}

}  // namespace edenvm::vm::logging
