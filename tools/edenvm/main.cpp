// The edenvm command. Running a program goes straight to the VM. All else is in a module that is loaded on
// demand, so that its libraries and their static initialisers cost a program's start-up nothing.
#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <vector>

#include "tools/edenvm/commands.hpp"
#include "vm/options/pasted.hpp"
#include "vm/standard_descriptors.hpp"

namespace edenvm::tools {
namespace {

// Taken while compiling, so that this file refers to no subcommand's code.
constexpr auto kSubcommandNames = [] {
  std::array<std::string_view, kSubcommands.size()> names;
  std::ranges::transform(kSubcommands, names.begin(), &Subcommand::name);
  return names;
}();

bool needs_module(std::string_view word) {
  return std::ranges::count(kSubcommandNames, word) + std::ranges::count(kHelpWords, word) != 0;
}

int dispatch_in_module(Arguments arguments) {
  void* module = dlopen("libedenvm_commands.so", RTLD_LAZY);
  void* entry = module == nullptr ? nullptr : dlsym(module, "edenvm_dispatch");
  if (entry == nullptr) {
    std::fprintf(stderr, "Error: %s. Build or install edenvm again.\n", dlerror());
    return kTrouble;
  }
  return reinterpret_cast<decltype(&edenvm_dispatch)>(entry)(arguments);
}

int run_command(std::vector<std::string> words) {
  if (!words.empty()) {  // A subcommand may have been pasted in one word with what follows it.
    const std::vector<std::string> pieces = vm::split_pasted(words.front(), /*ends_command=*/false);
    if (!pieces.empty() && needs_module(pieces.front())) {
      words.insert(words.erase(words.begin()), pieces.begin(), pieces.end());
    }
  }
  const Arguments arguments = words;
  if (!arguments.empty() && arguments.front() == "run") {
    return vm::run_java(arguments.subspan(1));
  }
  if (arguments.empty() || needs_module(arguments.front())) {
    return dispatch_in_module(arguments);
  }
  return vm::run_java(arguments);
}

}  // namespace
}  // namespace edenvm::tools

int main(int count, char** words) {
  edenvm::vm::reserve_standard_descriptors();
  return edenvm::tools::run_command(std::vector<std::string>(words + std::min(count, 1), words + count));
}
