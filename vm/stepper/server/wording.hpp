// How the VM's side of the stepper names things, and declines a request.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>

#include "classfile/bytecode/disassembler.hpp"
#include "vm/jdk/lookup.hpp"
#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

using classfile::printable;

inline std::string name_of(const Klass& klass) {
  return printable(klass.external_name());
}

inline std::string name_of(const Method& method) {
  return name_of(*method.owner) + "." + printable(method.name);
}

// As source code writes it, so an array is "int[]".
inline std::string type_name_of(const Klass& klass) {
  return klass.is_array() ? type_name_of(*klass.component) + "[]" : name_of(klass);
}

// "1 TLAB", "2 TLABs"
inline std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

inline Address address_of(const void* pointer) {
  return reinterpret_cast<Address>(pointer);
}

// The message becomes the answer.
template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw std::runtime_error(fmt::vformat(format, fmt::make_format_args(arguments...)));
}

}  // namespace edenvm::vm::stepper
