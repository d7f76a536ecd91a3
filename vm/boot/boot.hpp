// Puts the VM together from its parts, and starts it.
#pragma once

#include <functional>

#include "runtime/types.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm {

// Boots the VM and makes the calling thread its thread "main", which is running on return. Objects go on
// being made in the boot space until end_boot. Throws BootError, also when called a second time.
// `subscribe` runs once the runtime exists and before anything is allocated, to add observers and listeners.
runtime::Thread& boot(VmOptions options, const std::function<void()>& subscribe);
void end_boot();

}  // namespace edenvm::vm
