// The entry of the module that has the subcommands.
#include "tools/edenvm/commands.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <system_error>

#include "tools/edenvm/arguments.hpp"

namespace edenvm::tools {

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
