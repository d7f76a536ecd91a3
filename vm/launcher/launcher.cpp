// The launcher's steps in order: read the command line, parse the VM's options, find MAIN, run it.
#include "vm/launcher/launcher.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "vm/launcher/main_thread.hpp"
#include "vm/launcher/overwriting.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/reference.hpp"

namespace edenvm::vm {
namespace {

using namespace launcher;

constexpr std::string_view kFormsOfMain = R"(MAIN is one of:
  com.acme.Main                        A class on the class path
  out/com/acme/Main.class              A class file, by any path
  [-jar] app.jar                       A jar with a Main-Class
  Main.java                            A source file, compiled in memory
  -m MODULE[/CLASS]                    A module
)";

// The class path is empty, which means the current folder, unless an option has set it.
void set_launcher_properties(VmOptions& options) {
  options.properties.insert(options.properties.begin(),
                            {{"java.class.path", ""}, {"sun.java.launcher", "SUN_STANDARD"}});
}

}  // namespace

int launcher::run_adjusted(std::span<const std::string> arguments,
                           const std::function<void(Launch&)>& adjust) {
  try {
    const CommandLine command = read_command_line(arguments);
    if (command.wants_help) {
      fmt::print("Usage: edenvm [run] [options] MAIN [arguments]\n\n{}", java_help());
      return EXIT_SUCCESS;
    }
    Launch launch{parse_options(command.vm_options, /*ignore_unrecognized=*/false, launcher_option_names(),
                                command.inherited_count),
                  command.questions, std::nullopt, command.is_dry_run};
    exit_if_help_is_wanted(launch.options);
    set_launcher_properties(launch.options);
    if (!command.stops_after_answers && !launch.options.archive.dump) {
      launch.program = find_program(command, launch.options);
    }
    adjust(launch);
    refuse_to_overwrite_inputs(launch.options, command.argument_files);
    run_on_main_thread(std::move(launch));
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "Error: {}\n", error.what());
    return EXIT_FAILURE;
  }
}

int run_java(std::span<const std::string> arguments) {
  return run_adjusted(arguments, [](Launch& /*launch*/) {});
}

std::string java_help() {
  return fmt::format("{}\n{}\n{}", kFormsOfMain, describe_launcher_options(), describe_options());
}

}  // namespace edenvm::vm
