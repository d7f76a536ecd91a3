// What passes between a Stepper (client/) and its VM (server/). Both come from one build, so this may change.
// Each request has one answer. That to a request which lets the program run is the next Stop, or the end of
// the process. The first Stop comes unasked, and kInterrupt has no answer of its own.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

enum class Command {
  kInterrupt,
  kResume,
  kStep,
  kNext,
  kFinish,
  kPhase,
  kBreakAtNew,
  kBreakAtMethod,
  kRemoveBreakpoint,
  kLoseNextCas,
  kFrames,
  kStack,
  kLocals,
  kObject,
  kMemory,
  kTlab,
  kHeap,
  kThreads,
  kSelectThread,
  kComplete,
};

struct Request {
  Command command = Command::kInterrupt;
  std::string text = {};
  int64_t number = 0;
  uint64_t size = 0;
};

struct Failure {
  std::string error;
};

struct Done {
  bool ok = true;
};

using Answer =
    std::variant<Failure, Done, Stop, Breakpoint, ObjectView, TlabView, HeapView, std::vector<Location>,
                 std::vector<Value>, std::vector<ThreadView>, std::vector<uint8_t>, std::vector<std::string>>;

// The VM's end of the connection.
class Channel {
 public:
  // Nothing once the Stepper has gone.
  virtual std::optional<Request> receive() = 0;
  virtual void send(const Answer& answer) = 0;

 protected:
  ~Channel() = default;
};

// As run_java, but under the control of `channel`. Exported by libjvm.so.
[[gnu::visibility("default")]] int run_stepped(std::span<const std::string> arguments,
                                               const std::string& source_path, Channel& channel);

}  // namespace edenvm::vm::stepper
