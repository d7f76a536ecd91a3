// Tells the user of a trouble that the VM can work around. It needs no running VM.
#pragma once

#include <string_view>

namespace edenvm::runtime {

// Prints "Warning: " and the message, as one line on standard error. Thread-safe.
void warn(std::string_view message);

}  // namespace edenvm::runtime
