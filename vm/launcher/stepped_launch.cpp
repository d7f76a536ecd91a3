// Launches a VM that is to be stepped.
#include "vm/launcher/main_thread.hpp"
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
  std::vector<std::string> words{"-XX:+Deterministic"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return launcher::run_adjusted(words, [&](launcher::Launch& launch) {
    interpreter::InterpreterOptions& interpreter = launch.options.interpreter;
    interpreter.is_stepped = true;
    interpreter.use_fast_tier = false;
    interpreter.do_escape_analysis &= interpreter.was_analysis_asked_for;
    launch.subscribe = start_session(sources_of(launch, source_path), is_source_launch(launch), channel);
  });
}

}  // namespace edenvm::vm::stepper
