// What passes between a Stepper (client/) and its VM (server/). Both come from one build, so this may change.
// Each request has one answer. That to a request which lets the program run is the next Arrival, or the end
// of the process. kStart is the first request, kInterrupt has no answer of its own, and a Hazard comes
// unasked.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

// The VM's process has the socket, and after it three files in memory: the journals of its standard streams.
// They outlive it, so that a replay can read the same input and need not show the same output.
inline constexpr int kChannelDescriptor = 3;
inline constexpr int kFirstJournalDescriptor = 4;
inline constexpr int kStandardStreams = 3;

enum class Command {
  kInterrupt,
  // These let the program run.
  kStart,
  kResume,
  kStep,
  kNext,
  kLine,
  kFinish,
  kPhase,
  kCollectYoung,
  kCollectFull,
  // These change how it will run.
  kBreakAtNew,
  kBreakAtAlloc,
  kBreakAtMethod,
  kBreakAtLine,
  kBreakAtCollection,
  kWatch,
  kFollow,
  kRemoveBreakpoint,
  kLoseNextCas,
  kSelectThread,
  kSelectFrame,
  // These only look.
  kBreakpoints,
  kFrames,
  kStack,
  kLocals,
  kList,
  kPrint,
  kObject,
  kIsAlive,
  kWhy,
  kMemory,
  kTlab,
  kHeap,
  kWalk,
  kThreads,
  kComplete,
  // For going back.
  kLocate,  // An object's offset in the heap, which unlike its address is the same in a replay.
  kBirth,   // The number of the creation that made the object at an offset.
  kEndReplay,
};

// In place of a frame's position.
inline constexpr int64_t kSelectedFrame = INT64_MIN;

struct StartOptions {
  bool at_initializer = false;  // Stop in the main class's <clinit>, if it has one.
  bool is_replay = false;       // Until kEndReplay, nothing is shown and nothing new is read.
  bool counts_creations = false;
  bool records_births = false;  // For kBirth.
};

struct Request {
  Command command = Command::kInterrupt;
  std::string text = {};
  int64_t number = 0;
  uint64_t size = 0;
  // Of a new breakpoint or watch.
  int id = 0;
  bool is_for_own_code = false;
  // Of a run.
  int count = 1;
  uint64_t stop_at_slice = 0;     // If not zero, act as if interrupted when that slice has ended.
  uint64_t stop_at_creation = 0;  // If not zero, stop before that creation. They must be counted.
  StartOptions start = {};
};

// How far a run has come, in terms that a replay can check.
struct Progress {
  uint64_t traffic = 0;  // A hash of all that the program has read, from any file, and printed.
  uint64_t heap = 0;     // One of how full eden and the thread's TLAB are, and of the number of collections.
  int64_t clock = 0;
  uint64_t slices = 0;     // How many the scheduler's threads have used up.
  uint64_t creations = 0;  // Zero unless they are counted.
  uint64_t output_size = 0;
  uint64_t interrupted_at_slice = 0;  // Since the last stop; zero if there was no such interrupt.
  bool can_be_found_again = true;     // False if the threads were stopped from outside, wherever they were.
};

struct Arrival {
  Stop stop;
  Progress progress;
};

// Why a replay of this run would be unsafe. It is the end of a sentence: "has opened out.txt for writing".
struct Hazard {
  std::string what;
  bool changes_world = false;  // Otherwise the run has lost its repeatability.
};

struct Added {
  Breakpoint breakpoint;
  bool lies_before_main = false;  // It is in the main class's <clinit>, which has run.
};

struct Failure {
  std::string error;
};

struct Done {
  bool ok = true;
};

using Answer =
    std::variant<Failure, Done, Arrival, Hazard, Added, Stop, Breakpoint, Value, ObjectView, TlabView,
                 HeapView, Listing, Location, uint64_t, std::string, std::vector<Location>,
                 std::vector<Value>, std::vector<ThreadView>, std::vector<Breakpoint>, std::vector<HeapEntry>,
                 std::vector<uint8_t>, std::vector<std::string>>;

// The VM's end of the connection.
class Channel {
 public:
  // Nothing once the Stepper has gone.
  virtual std::optional<Request> receive() = 0;
  // Thread-safe.
  virtual void send(const Answer& answer) = 0;

 protected:
  ~Channel() = default;
};

// As run_java, but under the control of `channel`. Exported by libjvm.so.
[[gnu::visibility("default")]] int run_stepped(std::span<const std::string> arguments,
                                               const std::string& source_path, Channel& channel);

}  // namespace edenvm::vm::stepper
