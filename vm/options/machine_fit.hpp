// Acts on the flags that say how much of the machine the VM may count on.
#pragma once

#include <set>
#include <string_view>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// `given` has the flags that the user set. With none of these among them, the heap sizes itself.
void fit_to_machine(VmOptions& options, const std::set<std::string_view>& given);

}  // namespace edenvm::vm
