// The subcommands that look into class files and start no VM.
#pragma once

#include <span>
#include <string>

namespace edenvm::tools {

int run_disasm(std::span<const std::string> arguments);
int run_layout(std::span<const std::string> arguments);
int run_verify(std::span<const std::string> arguments);

}  // namespace edenvm::tools
