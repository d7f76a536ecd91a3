// Turns Java-style options into VmOptions. It takes the forms that the `java` launcher hands to a VM, so it
// serves both the edenvm command and JNI_CreateJavaVM.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// The message names the option, the cause and the way out.
class OptionError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Reads JAVA_TOOL_OPTIONS, then `arguments`, then _JAVA_OPTIONS, and finds the JDK; prints the flags if they
// ask for that. `ignore_unrecognized` is JNI's: it passes over unknown options that begin with "-X" or "_".
// `callers_options` names those that the caller takes itself, to suggest for a misspelt one. The first
// `inherited_count` arguments were not written for edenvm in particular. Throws OptionError, with a line for
// each bad option.
VmOptions parse_options(std::span<const std::string> arguments, bool ignore_unrecognized = false,
                        std::span<const std::string_view> callers_options = {}, size_t inherited_count = 0);

// -Xlog:help prints its text and ends the process, as in HotSpot, whoever has started the VM.
void exit_if_help_is_wanted(const VmOptions& options);

}  // namespace edenvm::vm
