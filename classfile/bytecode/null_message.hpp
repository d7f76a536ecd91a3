// The message of a NullPointerException that an instruction has raised, in HotSpot 17's words:
//   Cannot read field "x" because "this.points[i]" is null
#pragma once

#include <optional>
#include <string>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// In modified UTF-8. Nothing if the instruction at `bci` cannot raise one, as when it constructs one.
std::optional<std::string> null_message(const ConstantPool& pool, const MethodInfo& method, Bci bci);

}  // namespace edenvm::classfile
