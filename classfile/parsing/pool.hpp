// Reads and checks the constant pool (JVMS 4.4).
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

void read_pool(Context& context);

// Only a module descriptor may name modules and packages, and whether this is one is known only after the
// pool.
void reject_module_constants(const Context& context);

}  // namespace edenvm::classfile::parsing
