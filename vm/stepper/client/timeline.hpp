// All that a Stepper has asked of its VM, and the way back. Runs repeat, so going back is starting a new
// process and asking the same again, up to an earlier stop. Each stop on the way is compared with the first
// time. The present process is given up only once the new one has arrived, so a replay that fails loses
// nothing.
#pragma once

#include <atomic>
#include <memory>
#include <set>

#include "vm/stepper/client/child.hpp"

namespace edenvm {

class [[gnu::visibility("hidden")]] Stepper::Timeline {
 public:
  using Request = vm::stepper::Request;

  // Runs to the first stop.
  Timeline(const std::vector<std::string>& arguments, const StepperOptions& options);

  const Stop& stop() const {
    return legs_.back().arrival.stop;
  }
  std::string output() const {
    return streams_.output(legs_.back().arrival.progress.output_size);
  }
  int selected_frame() const;
  // Safe in a signal handler.
  void interrupt();

  // For a request that only looks.
  template <class Body>
  Body ask(const Request& request) {
    return child_->ask<Body>(request);
  }

  // The offset in the heap of the object that a REF names.
  uint64_t locate(const std::string& reference) {
    return ask<uint64_t>({vm::stepper::Command::kLocate, reference});
  }

  // For those that change how the program will run.
  Breakpoint add(Request request);
  void prepare(const Request& request);

  // For those that let it run.
  const Stop& run(const Request& request);
  // Makes the present stop one that `back` passes over.
  void hide_stop() {
    legs_.back().is_shown = false;
  }

  const Stop& back(int count, Replay replay);
  const Stop& restart(Replay replay);
  const Stop& origin(uint64_t offset, Replay replay);

 private:
  using Child = vm::stepper::Child;

  // From one stop to the next.
  struct Leg {
    Request run;
    vm::stepper::Arrival arrival = {};
    bool is_shown = true;
    std::vector<Request> preparations = {};  // What has been asked at the stop.
  };

  // A new process, and the legs as it has run them.
  struct Rerun {
    std::unique_ptr<Child> child;
    std::vector<Leg> legs = {};
    bool has_diverged = false;
  };

  // While this lives, interrupts go to another process than the present one.
  class Detour;

  void aim_interrupts_at(const Child& child);
  void check_safety(Replay replay) const;
  // With `changed`, the last leg runs as that says, and need not end where it did.
  Rerun rerun(size_t last, const std::optional<Request>& changed, bool records_births, Replay replay);
  void check_arrival(Rerun & rerun, const Leg& first_time, const vm::stepper::Arrival& now, Replay replay)
      const;
  const Stop& adopt(Rerun rerun, size_t last, bool is_same_stop);

  std::vector<std::string> words_;
  vm::stepper::Streams streams_;
  std::unique_ptr<Child> child_;
  vm::stepper::Descriptor interrupts_;  // A copy of a child's socket, whose number never changes.
  std::atomic<bool> was_interrupted_ = false;
  std::vector<Leg> legs_;
  const bool starts_at_initializer_;
  std::set<int> before_main_;  // The breakpoints in the main class's <clinit>.
  int last_id_ = 0;
};

}  // namespace edenvm
