// The orderly end of the VM (JVMS 5.7).
#pragma once

#include "runtime/types.hpp"

namespace edenvm::vm::jdk {

// Waits for the last thread that is no daemon, runs the shutdown hooks and stops all Java threads for good.
// `thread` is the current one, and `status` is what the process is expected to exit with.
void shut_down(runtime::Thread& thread, int status);

}  // namespace edenvm::vm::jdk
