#include "vm/stepper/server/session.hpp"

#include <unistd.h>

#include <cstdlib>
#include <thread>

#include "vm/stepper/server/controller.hpp"
#include "vm/stepper/server/inspector.hpp"

namespace edenvm::vm::stepper {
namespace {

class Session {
 public:
  Session(Sources sources, bool is_source_launch, Channel& channel)
      : channel_(channel),
        inspector_(std::move(sources)),
        controller_([this](const Halt& halt) { channel_.send(inspector_.describe(halt)); },
                    is_source_launch) {}

  void subscribe() {
    controller_.subscribe();
    inspector_.watch_collections();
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

std::function<void()> start_session(Sources sources, bool is_source_launch, Channel& channel) {
  auto* session =
      new Session(std::move(sources), is_source_launch, channel);  // Like the VM, never destroyed.
  std::thread(&Session::serve, session).detach();
  return [session] { session->subscribe(); };
}

}  // namespace edenvm::vm::stepper
