#include "vm/launcher/settings.hpp"

#include "heap/sizing.hpp"
#include "vm/launcher/command_line.hpp"
#include "vm/options/parser.hpp"

namespace edenvm::vm {

VmOptions read_settings(std::span<const std::string> words) {
  const launcher::CommandLine command = launcher::read_command_line(words);
  if (command.kind != launcher::MainKind::kClassName || command.main || command.questions.version ||
      command.stops_after_answers || command.wants_help) {
    throw OptionError(
        "-jar, -m, --source, -version and -X are for running a program. Name a jar with -cp instead.");
  }
  VmOptions options = parse_options(command.vm_options, /*ignore_unrecognized=*/false,
                                    launcher::launcher_option_names(), command.inherited_count);
  options.runtime.heap = heap::resolve_options(options.runtime.heap, heap::machine_memory());
  return options;
}

}  // namespace edenvm::vm
