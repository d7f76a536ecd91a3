// The placeholders in the names of the files that the VM writes.
#pragma once

#include <string>

namespace edenvm::vm {

// Puts the process id in the place of %p, and the time in that of %t.
[[gnu::visibility("default")]] std::string expand_file_name(std::string path);

}  // namespace edenvm::vm
