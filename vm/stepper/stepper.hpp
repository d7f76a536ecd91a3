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

  Breakpoint break_at_new(const std::string& class_name);
  // "Point.move" or "Point.<init>": the first bytecode of each method of that name.
  Breakpoint break_at(const std::string& method);
  void remove_breakpoint(int id);

  // Running. A breakpoint in any thread, or the program's end, cuts each of these short.

  Stop resume();
  // One bytecode, into calls. The Java code that loads classes, links call sites and constructs the VM's own
  // exceptions is run through.
  Stop step();
  // One bytecode, over calls.
  Stop next();
  // Until the method has returned or thrown.
  Stop finish();
  // The next phase of `new` that happens. After Phase::kPush, on to the next instruction.
  Stop phase();

  // These three throw if anything else stops the program first.
  Stop run_to_new(const std::string& class_name);
  Stop run_to(const std::string& method);
  Stop run_to(Phase wanted);

  // When `phase` next comes to a CAS on eden's top, other threads run between its load and the CAS, until one
  // has moved the top. They pass breakpoints. Needs -XX:+Deterministic.
  void lose_next_cas();

  // Stops a running program soon, even a blocked one. Safe in a signal handler and from any thread.
  void interrupt() noexcept;

  // Looking. No thread runs meanwhile.

  Stop stop() const;
  // Innermost first. `stack` and `locals` take a position in this list.
  std::vector<Location> frames();
  // The operand stack from the bottom up. A long or a double is one value.
  std::vector<Value> stack(int frame = 0);
  std::vector<Value> locals(int frame = 0);

  // The object being made: inside `new` its memory, in a constructor `this`, and otherwise what the last
  // `new` at which the program stopped has made.
  ObjectView object();
  // An address that this Stepper has given since the last collection.
  ObjectView object(Address address);
  // A local's name, "top", a position in `stack` or an address, then any ".field" and "[index]".
  ObjectView object(const std::string& reference);
  // Any bytes of one space, at most 1 MB.
  std::vector<uint8_t> memory(Address address, uint64_t size);

  TlabView tlab();
  SpaceView eden();
  HeapView heap();

  std::vector<ThreadView> threads();
  // Chooses the thread to look at and to step. Each stop selects its own.
  void select_thread(int64_t id);

  // The classes and methods that the VM has heard of whose names begin with `prefix`, for completion.
  std::vector<std::string> complete(const std::string& prefix);

 private:
  class Child;
  std::unique_ptr<Child> child_;
};

}  // namespace edenvm
