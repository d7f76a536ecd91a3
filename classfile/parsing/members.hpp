// Reads the fields (JVMS 4.5) and methods (JVMS 4.6) of a class.
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

void read_fields(Context& context);
void read_methods(Context& context);

}  // namespace edenvm::classfile::parsing
