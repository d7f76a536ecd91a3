// Starts the logs that the options ask for. Each is a listener that puts the facts of events into HotSpot's
// words, and hands the lines to spdlog.
#pragma once

#include "vm/options/vm_options.hpp"

namespace edenvm::vm::logging {

// After the runtime is made, and before its first thread. `options` must outlive the VM. These do nothing
// unless the options ask for their log, and throw BootError.
void install_unified_log(const Configuration& options);
void install_jdk8_log(const LogOptions& options);

}  // namespace edenvm::vm::logging
