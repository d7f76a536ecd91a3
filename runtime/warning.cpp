#include "runtime/warning.hpp"

#include <spdlog/logger.h>

#include "runtime/console.hpp"

namespace edenvm::runtime {

void warn(std::string_view message) {
  // Made on first use, so that a quiet start pays nothing, and never destroyed: daemon threads outlive main.
  static spdlog::logger& logger = *[] {
    auto* made = new spdlog::logger("warning", console_sink(stderr));
    made->set_pattern("Warning: %v");
    return made;
  }();
  logger.log(spdlog::level::warn, spdlog::string_view_t(message));
}

}  // namespace edenvm::runtime
