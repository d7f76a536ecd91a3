// Which combinations of access flags are legal. Each function takes the flags as the file has them and
// returns those that count: unassigned bits are dropped, and what old compilers left out is filled in.
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

// JVMS 4.1.
uint16_t class_flags(const Context& context, uint16_t raw);
// JVMS 4.7.6.
uint16_t inner_class_flags(const Context& context, uint16_t raw);
// JVMS 4.5.
uint16_t field_flags(const Context& context, uint16_t raw);
// JVMS 4.6.
uint16_t method_flags(const Context& context, uint16_t raw, std::string_view name);

}  // namespace edenvm::classfile::parsing
