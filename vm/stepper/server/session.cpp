// Launches a stepped VM, and serves its Stepper's requests from a thread that the VM does not know.
#include <unistd.h>

#include <cstdlib>
#include <thread>

#include "vm/launcher/main_thread.hpp"
#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/controller.hpp"
#include "vm/stepper/server/inspector.hpp"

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

class Session {
 public:
  Session(const launcher::Launch& launch, const std::string& source_path, Channel& channel)
      : channel_(channel),
        inspector_(sources_of(launch, source_path)),
        controller_({.on_first_instruction = [this] { inspector_.watch_collections(); },
                     .on_halt = [this](const Halt& halt) { channel_.send(inspector_.describe(halt)); }},
                    is_source_launch(launch)) {
    interpreter::watcher = &controller_;
  }

  [[noreturn]] void serve() {
    while (const std::optional<Request> request = channel_.receive()) {
      try {
        if (const std::optional<Answer> answer = carry_out(*request)) {
          channel_.send(*answer);
        }
      } catch (const std::runtime_error& error) {
        channel_.send(Failure{error.what()});
      }
    }
    _exit(EXIT_FAILURE);  // Nobody is left to go on for.
  }

 private:
  std::optional<Answer> carry_out(const Request& request) {
    if (request.command == Command::kInterrupt) {
      controller_.interrupt();
      return std::nullopt;
    }
    controller_.await_halt();
    Breakpoints& breakpoints = controller_.breakpoints();
    switch (request.command) {
      case Command::kBreakAtNew: return breakpoints.add_at_new(request.text);
      case Command::kBreakAtMethod: return breakpoints.add_at_method(request.text);
      case Command::kRemoveBreakpoint: breakpoints.remove(static_cast<int>(request.number)); return Done();
      case Command::kComplete: return breakpoints.complete(request.text);
      case Command::kLoseNextCas: controller_.lose_next_cas(); return Done();
      case Command::kFrames: return inspector_.frames();
      case Command::kStack: return inspector_.stack(request.number);
      case Command::kLocals: return inspector_.locals(request.number);
      case Command::kObject: return inspector_.object(request.text, controller_.last_made());
      case Command::kMemory: return read_memory(request.number, request.size);
      case Command::kTlab: return inspector_.tlab();
      case Command::kHeap: return Inspector::heap();
      case Command::kThreads: return inspector_.threads();
      case Command::kSelectThread: inspector_.select(request.number); return Done();
      default: controller_.run(request.command, inspector_.selected()); return std::nullopt;
    }
  }

  Channel& channel_;
  Inspector inspector_;
  Controller controller_;
};

}  // namespace

int run_stepped(std::span<const std::string> arguments, const std::string& source_path, Channel& channel) {
  std::vector<std::string> words{"-XX:+Deterministic"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return launcher::run_adjusted(words, [&](launcher::Launch& launch) {
    interpreter::InterpreterOptions& interpreter = launch.options.interpreter;
    interpreter.use_fast_tier = false;
    interpreter.do_escape_analysis &= interpreter.was_analysis_asked_for;
    // Like the VM, the session is never destroyed.
    std::thread(&Session::serve, new Session(launch, source_path, channel)).detach();
  });
}

}  // namespace edenvm::vm::stepper
