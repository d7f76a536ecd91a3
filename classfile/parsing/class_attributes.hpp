// Reads the attributes that end a class file (JVMS 4.7).
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

void read_class_attributes(Context& context);

}  // namespace edenvm::classfile::parsing
