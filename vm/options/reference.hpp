// The table of options as text: for --help, for -XX:+PrintFlagsFinal and for docs/options.md.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "vm/options/table.hpp"

namespace edenvm::vm {

// What the user asked for, before the VM made its own choices.
struct GivenFlags {
  VmOptions values;
  std::map<std::string_view, std::string_view> origins;  // By flag: "command line" or "environment".
};

// One entry of --help, in two columns.
std::string help_line(std::string_view syntax, std::string_view help);

std::string describe_options();
// With the heap sizes that will be chosen. The options are ones that the parser has accepted.
std::string describe_flag_values(VmOptions chosen, GivenFlags given = {});
std::string describe_range(const Number& number);

// The whole of docs/options.md.
std::string options_page();

}  // namespace edenvm::vm
