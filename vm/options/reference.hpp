// The table of options as text: for --help and for docs/options.md.
#pragma once

#include <string>
#include <string_view>

#include "vm/options/table.hpp"

namespace edenvm::vm {

// One entry of --help, in two columns.
std::string help_line(std::string_view syntax, std::string_view help);

std::string describe_options();
std::string describe_range(const Number& number);
std::string describe_range(const Decimal& decimal);

// The whole of docs/options.md.
std::string options_page();

}  // namespace edenvm::vm
