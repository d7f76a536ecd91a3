// Launches a VM that is to be stepped.
#include <cstdlib>

#include "vm/launcher/main_thread.hpp"
#include "vm/launcher/overwriting.hpp"
#include "vm/stepper/server/session.hpp"

namespace edenvm::vm::stepper {
namespace {

bool is_source_launch(const launcher::Launch& launch) {
  return launch.program && launch.program->mode == launcher::LaunchMode::kSource;
}

Sources sources_of(const launcher::Launch& launch, std::string source_path) {
  if (is_source_launch(launch)) {
    const std::string& file = launch.program->arguments.front();
    source_path += ":" + file.substr(0, file.rfind('/') + 1);
  }
  std::string class_path;
  for (const auto& [name, value] : launch.options.properties) {
    if (name == "java.class.path" || name == "jdk.module.path") {
      class_path += value + ":";
    }
  }
  return {source_path, class_path, launch.options.runtime.java_home};
}

}  // namespace

int run_stepped(std::span<const std::string> arguments, const std::string& source_path, Channel& channel) {
  std::optional<Request> start;
  do {
    start = channel.receive();
  } while (start && start->command != Command::kStart);
  if (!start) {
    return EXIT_FAILURE;
  }
  auto& journals = *new Journals(channel, start->start.is_replay);  // Daemon threads outlive main.
  std::vector<std::string> words{"-XX:+Deterministic"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return launcher::run_adjusted(words, [&](launcher::Launch& launch) {
    interpreter::InterpreterOptions& interpreter = launch.options.interpreter;
    interpreter.is_stepped = true;
    interpreter.do_escape_analysis &= interpreter.was_analysis_asked_for;
    launch.options.runtime.heap.parallel.gc_threads =
        1;  // Other workers would go on while this one is stopped.
    for (const std::string& path : launcher::files_written(launch.options)) {
      journals.note_change("has the VM write " + path);
    }
    launch.subscribe =
        start_session({channel, journals, *start, sources_of(launch, source_path), is_source_launch(launch)},
                      launch.options);
  });
}

}  // namespace edenvm::vm::stepper
