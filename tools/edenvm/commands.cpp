// Chooses the subcommand and prints the help. This is the only file that includes CLI11.
#include "tools/edenvm/commands.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace edenvm::tools {
namespace {

constexpr size_t kHelpColumn = 39;  // Where the VM's own help has it.

class HelpFormatter : public CLI::Formatter {
 public:
  HelpFormatter() { column_width(kHelpColumn); }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "\nUsage: edenvm [run] [options] MAIN [arguments]\n";
  }
  std::string make_footer(const CLI::App* /*app*/) const override { return "\n" + vm::java_help(); }
};

void declare_subcommands(CLI::App& app) {
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_help_flag();  // CLI11 cannot spell -help.
  for (const Subcommand& subcommand : kSubcommands) {
    CLI::App* declared = app.add_subcommand(std::string(subcommand.name), std::string(subcommand.summary));
    if (subcommand.run == nullptr) {
      declared->group("");  // Hides it.
    }
  }
}

}  // namespace

int edenvm_dispatch(Arguments arguments) {
  CLI::App app("edenvm runs Java 17 programs, and makes their objects as HotSpot does.", "edenvm");
  declare_subcommands(app);
  if (arguments.empty()) {
    fmt::print(stderr, "{}", app.help());
    return EXIT_FAILURE;
  }
  const auto* subcommand = std::ranges::find(kSubcommands, arguments.front(), &Subcommand::name);
  if (subcommand == kSubcommands.end()) {
    fmt::print("{}", app.help());
    return EXIT_SUCCESS;
  }
  if (subcommand->run == nullptr) {
    fmt::print(stderr,
               "Error: This version of edenvm has no `{0}` subcommand. To run a class of that name: edenvm "
               "run {0}\n",
               subcommand->name);
    return kTrouble;
  }
  return subcommand->run(arguments.subspan(1));
}

}  // namespace edenvm::tools
