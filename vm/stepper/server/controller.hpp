// Decides where the program stops. A thread that stops takes the all-stop lock, announces itself, and waits
// inside the interpreter's hook for the next plan. So plans and breakpoints change only while no other thread
// runs.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>

#include "runtime/listener.hpp"
#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/all_stop_lock.hpp"
#include "vm/stepper/server/breakpoints.hpp"
#include "vm/stepper/server/new_phases.hpp"

namespace edenvm::vm::stepper {

// Why the program stands still.
struct Halt {
  Thread* thread = nullptr;  // Null if they were all stopped from outside.
  StopReason reason = StopReason::kStart;
  PhaseReport report = {};
  int breakpoint = 0;
  Unfinished object = {};  // Inside `new`.
  Object* filler = nullptr;
};

class Controller final : private runtime::Observer, private runtime::Listener, private NewPhases::Handler {
 public:
  // With `is_source_launch`, the first main to run is the compiler's.
  Controller(std::function<void(const Halt&)> on_halt, bool is_source_launch);

  // Once the runtime exists, and before its first thread.
  void subscribe();

  // For the thread that serves requests.

  // Returns once the program stands still, unless it has yet to start.
  void interrupt();
  void await_halt();

  // The rest only while it stands still.
  Breakpoints& breakpoints() { return breakpoints_; }
  // What the last `new` at which the program stopped has made, or null.
  Object* last_made() const { return *last_made_; }
  // These two may refuse.
  void lose_next_cas();
  void run(Command command, Thread& selected);

 private:
  // Where the thread that is being stepped set out from.
  struct Plan {
    Command command = Command::kResume;
    const runtime::Frame* frame = nullptr;
    const Method* outermost = nullptr;
    bool was_in_vm_task = false;
    bool was_at_call = false;
    bool must_resolve = false;
    bool must_initialize = false;
    bool has_passed_vm_task = false;
  };

  void before_instruction(Thread& thread, bool is_method_start) override;
  void resolved(Thread& thread, Klass& klass) override;
  void initialized(Thread& thread, Klass& klass) override;
  void pushed(Thread& thread, Object* object) override;
  void raised(Thread& thread) override;
  void class_initializing(Thread& thread, Klass& klass) override;
  void phase_ended(Thread& thread, const PhaseReport& report) override;
  std::string before_cas(Thread& thread) override;

  void await_main(Thread& thread, bool is_method_start);
  int breakpoint_at(const runtime::Frame& frame, bool is_method_start) const;
  bool takes_interrupt(Thread& thread) const;
  bool has_arrived(Thread& thread);
  bool is_in_vm_task(Thread& thread) const;
  std::string explain_arrival(Thread& thread) const;
  bool is_phasing(Thread& thread) const;
  bool has_returned_into_new(Thread& thread) const;
  bool stop_others_if(Thread& thread, const std::function<bool()>& condition);
  void announce(Halt halt);
  void pause(Halt halt);

  std::function<void(const Halt&)> on_halt_;
  bool is_source_launch_;
  std::atomic<bool> has_started_ = false;
  Breakpoints breakpoints_;
  AllStopLock all_stop_;
  NewPhases phases_;

  std::atomic<Thread*> stepped_ = nullptr;  // Only that thread uses the plan.
  Plan plan_;
  std::atomic<bool> is_interrupted_ = false;
  bool must_lose_cas_ = false;

  std::atomic<const runtime::Frame*> maker_ = nullptr;  // The frame whose `new` is to set last_made_.
  Object** last_made_ = nullptr;                        // A weak root.

  std::mutex mutex_;
  std::condition_variable changed_;
  bool is_halted_ = false;
  Halt halt_;
};

}  // namespace edenvm::vm::stepper
