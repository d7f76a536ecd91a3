// The life of the thread "main": it boots the VM, runs the program and shuts the VM down.
#pragma once

#include <functional>
#include <optional>

#include "vm/launcher/program.hpp"

namespace edenvm::vm::launcher {

struct Launch {
  VmOptions options;
  Questions questions;
  std::optional<Program> program;
  bool is_dry_run;
  std::function<void()> subscribe = [] {};  // See boot.
};

// As run_java, but `adjust` sees the launch before it begins.
int run_adjusted(std::span<const std::string> arguments, const std::function<void(Launch&)>& adjust);

// Ends the process with the program's status. Throws std::runtime_error if there can be no such thread.
[[noreturn]] void run_on_main_thread(Launch launch);

}  // namespace edenvm::vm::launcher
