// The life of the process's one VM: boot, attaching threads, shutdown.
#pragma once

#include <stdexcept>
#include <string_view>

#include "runtime/types.hpp"
#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// The VM could not start. The message names the cause.
class BootError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Boots the VM and makes the calling thread its thread "main", which is running on return. Objects go on
// being made in the boot space until end_boot. Throws BootError, also when called a second time.
runtime::Thread& boot(VmOptions options);
void end_boot();

bool is_booted();
const VmOptions& options();

// Waits for the last thread that is no daemon, runs the shutdown hooks and stops all Java threads for good.
// `thread` is the current one.
void shut_down(runtime::Thread& thread);

// Ends the process at once, as Runtime.halt does.
[[noreturn]] void halt(int status);

}  // namespace edenvm::vm
