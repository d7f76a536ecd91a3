// Java's options, for a subcommand that starts no VM.
#pragma once

#include <span>
#include <string>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// What a VM would be started with, its heap's sizes filled in. `words` are options alone, in the forms that
// `edenvm run` takes. Throws std::runtime_error.
[[gnu::visibility("default")]] VmOptions read_settings(std::span<const std::string> words);

}  // namespace edenvm::vm
