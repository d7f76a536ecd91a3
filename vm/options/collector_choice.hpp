// Turns the flags that name collectors into one choice, and sets the defaults that depend on it.
#pragma once

#include <set>
#include <string_view>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// `given` names the flags that the user wrote. Throws OptionError.
void choose_collector(VmOptions& options, const std::set<std::string_view>& given);

}  // namespace edenvm::vm
