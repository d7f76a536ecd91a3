// Steps through a Java program on the real interpreter and allocator. docs/stepper.md is the guide.
//
//   edenvm::Stepper vm({"-cp", "classes", "Main"});
//   vm.run_to_new("Point");
//   vm.run_to(edenvm::Phase::kKlass);
//   EXPECT_EQ(vm.object().mark.state, "unlocked");
//
// The JDK's native libraries keep process-wide state, so each Stepper runs its VM in a child process, which
// ends with it. Any number may exist at once. Except for `interrupt`, each is for one thread at a time.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "vm/stepper/snapshots.hpp"

namespace edenvm {

// What any function of Stepper throws when it cannot do as asked. The message names the cause.
class [[gnu::visibility("default")]] StepperError : public std::runtime_error {
 public:
  explicit StepperError(const std::string& message, std::optional<int> exit_status = {})
      : std::runtime_error(message), exit_status_(exit_status) {}

  // Set if the cause is that the program has ended.
  std::optional<int> exit_status() const {
    return exit_status_;
  }

 private:
  std::optional<int> exit_status_;
};

struct StepperOptions {
  // The file descriptors of the program's standard streams. -1 is /dev/null.
  int input = -1;
  int output = 1;
  int error = 2;
  std::string source_path = {};  // Folders and jars, separated by ':', that are searched first for sources.
  bool starts_at_initializer = false;  // The first stop is in the main class's <clinit>, if it has one.
};

// Where a breakpoint applies.
enum class Code {
  kAny,
  kOwn,  // Only where the innermost frame is in a class from a folder, the main jar or a source file.
};

enum class Collection { kYoung, kFull };

// Going back runs the program again. That is unsafe if it has written files or sockets, or is not repeatable.
enum class Replay { kIfSafe, kForced };

// Follows one object wherever collections move it, and does not keep it alive.
struct ObjectHandle {
  int id = 0;

  // For the functions that take a REF.
  std::string reference() const { return "$" + std::to_string(id); }
};

class [[gnu::visibility("default")]] Stepper {
 public:
  // Takes the words that follow `java`, and stops at the first bytecode of main. -XX:+Deterministic is on
  // unless they turn it off.
  explicit Stepper(const std::vector<std::string>& arguments, const StepperOptions& options = {});
  Stepper(Stepper && other) noexcept;
  Stepper& operator=(Stepper&& other) noexcept;
  // Kills the VM. No shutdown hook runs.
  ~Stepper();

  // Breakpoints. A class is named in full, or without its package and outer classes.

  Breakpoint break_at_new(const std::string& class_name, Code code = Code::kAny);
  // Before each creation by any route. An array is "int[]", and a glob such as "*Lambda*" is allowed.
  Breakpoint break_at_alloc(const std::string& class_name, Code code = Code::kAny);
  // "Point.move" or "Point.<init>": the first bytecode of each method of that name.
  Breakpoint break_at(const std::string& method, Code code = Code::kAny);
  Breakpoint break_at_line(const std::string& file, int line, Code code = Code::kAny);
  Breakpoint break_at_collection(Code code = Code::kAny);
  // Stops after each event of that object's life. See `object` for the forms of a REF.
  Breakpoint watch(const std::string& reference = "");
  // The same without the stops.
  ObjectHandle follow(const std::string& reference = "");
  // Also removes a watch.
  void remove_breakpoint(int id);
  std::vector<Breakpoint> breakpoints();

  // Running. A breakpoint or a watch in any thread, or the program's end, cuts each of these short. With a
  // count, they do that many in a row, and `resume` passes that many breakpoints less one. It is still one
  // stop.

  Stop resume();
  Stop resume(int count);
  // One bytecode, into calls. The Java code that loads classes, links call sites and constructs the VM's own
  // exceptions is run through.
  Stop step();
  Stop step(int count);
  // One bytecode, over calls.
  Stop next();
  Stop next(int count);
  // To the next source line of the selected frame.
  Stop line();
  Stop line(int count);
  // Until the selected frame's method has returned or thrown.
  Stop finish();
  // The next phase of this creation or collection that happens, and after the last the next instruction. At a
  // call it runs to the first creation inside.
  Stop phase();
  Stop phase(int count);
  // Collects now. It stops at the collection's start only if there is a breakpoint for that.
  Stop collect(Collection kind = Collection::kYoung);

  // These throw if anything else stops the program first.
  Stop run_to_new(const std::string& class_name);
  Stop run_to_alloc(const std::string& class_name, Code code = Code::kAny);
  Stop run_to(const std::string& method);
  Stop run_to_line(const std::string& file, int line);
  Stop run_to_collection();
  Stop run_to(Phase wanted);

  // Goes from one breakpoint or watch to the next, or with none by `step`, until `is_there` holds. Throws if
  // the program ends or is interrupted first.
  Stop run_until(const std::function<bool(const Stop&)>& is_there);
  Stop run_until(const std::function<bool()>& is_there);

  // Going back. Breakpoints stay as they are. If one of these throws, the program is still where it was.

  // To the previous stop. One call of any function above is one stop.
  Stop back(int count = 1, Replay replay = Replay::kIfSafe);
  Stop restart(Replay replay = Replay::kIfSafe);
  // To just before the creation that made the object.
  Stop origin(const std::string& reference = "", Replay replay = Replay::kIfSafe);

  // When `phase` next comes to a CAS on eden's top, other threads run between its load and the CAS, until one
  // has moved the top. They pass breakpoints. Needs -XX:+Deterministic.
  void lose_next_cas();

  // Stops a running program soon, even a blocked one. Safe in a signal handler and from any thread.
  void interrupt() noexcept;

  // Looking. No thread runs meanwhile.

  Stop stop() const;
  // What the program has written to its standard output so far, wherever that goes.
  std::string output() const;

  // Innermost first. A `frame` is a position in this list, and without one the selected frame is meant.
  std::vector<Location> frames();
  // Each stop selects its innermost.
  void select_frame(int frame);
  int selected_frame() const;
  // The operand stack from the bottom up. A long or a double is one value.
  std::vector<Value> stack();
  std::vector<Value> stack(int frame);
  std::vector<Value> locals();
  std::vector<Value> locals(int frame);
  // The source around that line of the selected frame's file, or around the frame's own.
  Listing list(int line = 0);

  // The object that the stop is about: a watched one, inside a creation its memory, in a constructor `this`,
  // and otherwise what the last creation at which the program stopped has made.
  ObjectView object();
  // An address that this Stepper has given since the last collection.
  ObjectView object(Address address);
  // A REF: a local's or a field's name, "Class.field", "top", a position in `stack`, an address or "$" and a
  // watch's id, then any ".field" and "[index]".
  ObjectView object(const std::string& reference);
  ObjectView object(const ObjectHandle& handle);
  // False once a collection has found it dead.
  bool is_alive(const ObjectHandle& handle);
  // A REF may also lead to a primitive.
  Value value(const std::string& reference);
  // The references that keep the object alive, from a root on. Empty if there are none.
  std::vector<std::string> why(const std::string& reference = "");
  // Any bytes of one space, at most 1 MB.
  std::vector<uint8_t> memory(Address address, uint64_t size);

  TlabView tlab();
  SpaceView eden();
  HeapView heap();
  // "tlab" or a space's name. It begins with the entry that holds `from`, and gives no more than `most`.
  std::vector<HeapEntry> walk(const std::string& space, Address from = 0, uint64_t most = UINT64_MAX);

  std::vector<ThreadView> threads();
  // Chooses the thread to look at and to step. Each stop selects its own.
  void select_thread(int64_t id);

  // The classes and methods that the VM has heard of whose names begin with `prefix`, for completion.
  std::vector<std::string> complete(const std::string& prefix);

 private:
  class Timeline;
  std::unique_ptr<Timeline> timeline_;
};

}  // namespace edenvm
