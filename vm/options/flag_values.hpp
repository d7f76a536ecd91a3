// The flags' values in a VM, and where each came from: for PrintFlagsFinal, PrintCommandLineFlags and the
// diagnostic bean.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "vm/options/table.hpp"

namespace edenvm::vm {

using FlagValue = std::variant<bool, size_t, double, std::string>;

struct FlagState {
  std::string_view name;
  FlagValue value;
  FlagOrigin origin;
};

FlagValue value_of(const Flag& flag);
// As it would be written on a command line.
std::string spelling_of(std::string_view name, const FlagValue& value);

// Marks the flags of `chosen` that differ from `before` as ergonomic.
void mark_ergonomic_flags(VmOptions& chosen, VmOptions& before);

// In order of name, with the heap sizes that will be chosen. The parser has accepted the options.
std::vector<FlagState> flag_states(VmOptions options);

std::string describe_flag_values(const VmOptions& options);
std::string describe_command_line_flags(const VmOptions& options);

}  // namespace edenvm::vm
