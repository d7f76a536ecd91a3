// The value of -XX:VirtualClockStart.
#pragma once

#include <chrono>
#include <string>

namespace edenvm::vm {

// "now", "2025-06-30", or an instant such as "2025-06-30T12:00:00.5+02:00", which is in UTC if it has no
// offset. Returns the time since 1970. Throws OptionError.
std::chrono::nanoseconds parse_instant(const std::string& text);

}  // namespace edenvm::vm
