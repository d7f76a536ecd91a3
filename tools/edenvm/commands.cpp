// Chooses the subcommand and prints the help.
#include "tools/edenvm/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "tools/edenvm/arguments.hpp"

namespace edenvm::tools {
namespace {

std::string help() {
  std::string text =
      "edenvm runs Java 17 programs, and makes their objects as HotSpot does.\n\n"
      "Usage: edenvm [run] [options] MAIN [arguments]\n\n"
      "Subcommands:\n";
  for (const Subcommand& subcommand : kSubcommands) {
    text += fmt::format("  {:<{}}{}\n", subcommand.name, kHelpColumn - 2, subcommand.summary);
  }
  return text + "\n" + vm::java_help();
}

int dispatch(Arguments arguments) {
  if (arguments.empty()) {
    fmt::print(stderr, "{}", help());
    return EXIT_FAILURE;
  }
  const auto* subcommand = std::ranges::find(kSubcommands, arguments.front(), &Subcommand::name);
  if (subcommand == kSubcommands.end()) {
    fmt::print("{}", help());
    return EXIT_SUCCESS;
  }
  return subcommand->run(arguments.subspan(1));
}

}  // namespace

// Standard output may be closed or full. fmt throws when it finds that out, and what is still in the buffer
// fails only here.
int edenvm_dispatch(Arguments arguments) {
  try {
    const int status = dispatch(arguments);
    if (std::fflush(stdout) == 0) {
      return status;
    }
  } catch (const std::system_error&) {
    if (std::ferror(stdout) == 0) {
      throw;
    }
  }
  return report_trouble(fmt::format("Cannot write standard output: {}.", std::strerror(errno)));
}

}  // namespace edenvm::tools
