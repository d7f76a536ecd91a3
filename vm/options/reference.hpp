// The table of options as text: for --help, for -XX:+PrintFlagsFinal and for docs/options.md.
#pragma once

#include <string>
#include <string_view>

#include "vm/options/table.hpp"

namespace edenvm::vm {

// One entry of --help, in two columns.
std::string help_line(std::string_view syntax, std::string_view help);

std::string describe_options();
// With the heap sizes that will be chosen. The options are ones that the parser has accepted.
std::string describe_flag_values(VmOptions given);
std::string describe_range(const Number& number);

// The whole of docs/options.md.
std::string options_page();

}  // namespace edenvm::vm
