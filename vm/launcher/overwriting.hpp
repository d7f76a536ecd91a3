// Keeps the files that a VM writes, such as its trace and logs, from replacing its inputs or each other.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm::launcher {

// The traces and logs that a VM with these options writes.
std::vector<std::string> files_written(const VmOptions& options);

// Call it before any output is opened, and after the program has been put into `options`. Throws OptionError.
void refuse_to_overwrite_inputs(const VmOptions& options, std::span<const std::string> argument_files = {});

}  // namespace edenvm::vm::launcher
