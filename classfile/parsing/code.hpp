// Reads the Code attribute (JVMS 4.7.3) and checks its tables. The instructions are left to ControlFlow.
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

// `argument_slots` counts the receiver.
Code read_code(Context& context, int argument_slots);

}  // namespace edenvm::classfile::parsing
