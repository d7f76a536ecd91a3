#include "vm/logging/unified_output.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>

namespace edenvm::vm::logging {
namespace {

using namespace std::chrono_literals;

std::string host_name() {
  utsname system{};
  uname(&system);
  return system.nodename;
}

std::string decoration(Decorator decorator, Tags tags, Level level) {
  switch (decorator) {
    case Decorator::kTime: return date_stamp(Zone::kLocal);
    case Decorator::kUtcTime: return date_stamp(Zone::kUtc);
    case Decorator::kUptime: return fmt::format("{:.3f}s", seconds(real_uptime()));
    case Decorator::kTimeMillis:
      return fmt::format("{}ms", std::chrono::system_clock::now().time_since_epoch() / 1ms);
    case Decorator::kUptimeMillis: return fmt::format("{}ms", real_uptime() / 1ms);
    case Decorator::kTimeNanos:
      return fmt::format("{}ns", std::chrono::steady_clock::now().time_since_epoch() / 1ns);
    case Decorator::kUptimeNanos: return fmt::format("{}ns", real_uptime() / 1ns);
    case Decorator::kHostName: return host_name();
    case Decorator::kPid: return std::to_string(getpid());
    case Decorator::kTid: return std::to_string(gettid());
    case Decorator::kLevel: return std::string(kLevelNames.at(static_cast<size_t>(level)));
    case Decorator::kTags: break;
  }
  return std::string(kTagNames.at(static_cast<size_t>(tags)));
}

}  // namespace

void UnifiedOutput::write(Tags tags, Level level, std::string_view message) {
  if (!takes(tags, level)) {
    return;
  }
  std::string line;
  for (size_t index = 0; index < kDecoratorCount; ++index) {
    if (selection_.decorators.test(index)) {
      const std::string text = decoration(static_cast<Decorator>(index), tags, level);
      widths_.at(index) = std::max(widths_.at(index), text.size());
      line += fmt::format("[{:{}}]", text, widths_.at(index));
    }
  }
  file_.write(fmt::format("{}{}{}\n", line, line.empty() ? "" : " ", message));
}

}  // namespace edenvm::vm::logging
