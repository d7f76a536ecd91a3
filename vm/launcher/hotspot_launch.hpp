// Reads a command line as edenvm would, for a run on the JDK's own `java`. Both VMs so take the same forms of
// MAIN and find the same JDK.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "vm/trace/format/events.hpp"

namespace edenvm::vm::launcher {

struct HotSpotLaunch {
  std::string java;                  // The command's path.
  std::vector<std::string> options;  // Those given, and those under which HotSpot reports every allocation.
  std::vector<std::string> program;  // MAIN and its arguments, as `java` takes them.
  trace::Header header;              // The JDK's version, the options and the program.
};

// Throws std::runtime_error, whose message names the cause and the way out.
[[gnu::visibility("default")]] HotSpotLaunch plan_hotspot_launch(std::span<const std::string> arguments,
                                                                 const std::string& trace_file);

}  // namespace edenvm::vm::launcher
