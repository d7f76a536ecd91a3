// What every part of vm/ may know of the process's one VM: its options, whether it has booted, how it ends.
#pragma once

#include <stdexcept>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// The VM could not start. The message names the cause.
class BootError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// For `boot`. The first throws BootError when it is called a second time.
void adopt_options(VmOptions options);
void set_booted();

const VmOptions& options();
// The last value that the options give a system property, or "".
std::string given_property(std::string_view wanted);
bool is_booted();

// An embedding program may ask to be called before the process ends.
void set_exit_hook(void (*hook)(int status));
// It may ask the same for a crash. The hook runs after the report, in a signal handler.
void set_abort_hook(void (*hook)());
void call_abort_hook();
// Ends the process at once, as Runtime.halt does.
[[noreturn]] void halt(int status);

}  // namespace edenvm::vm
