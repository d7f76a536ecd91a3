// The instructions before which a debugger may want to stop. The observers are asked for them when a method
// first runs. A method that has any is neither translated nor inlined, so all others can run in the fast
// tier.
#pragma once

#include <atomic>
#include <vector>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// How often forget_stop_points has been called.
[[gnu::visibility("hidden")]] extern std::atomic<uint32_t> stop_points_version;

// By bytecode index, or empty if there is none. Valid until the version changes. Never collects or blocks.
const std::vector<bool>& stop_points_of(Method& method);

// False unless the VM is stepped.
bool has_stop_points(Method& method);

// The observers' answers have changed, so this discards all translations. No other thread may be running.
void forget_stop_points();

}  // namespace edenvm::interpreter
