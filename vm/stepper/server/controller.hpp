// Decides where the program stops. At each of the VM's hooks it asks the plan, the breakpoints and the
// watches, all of which change only while no thread runs.
#pragma once

#include <atomic>
#include <functional>

#include "runtime/listener.hpp"
#include "vm/stepper/server/births.hpp"
#include "vm/stepper/server/breakpoints.hpp"
#include "vm/stepper/server/last_made.hpp"
#include "vm/stepper/server/new_phases.hpp"
#include "vm/stepper/server/plan.hpp"
#include "vm/stepper/server/standstill.hpp"
#include "vm/stepper/server/watches.hpp"

namespace edenvm::vm::stepper {

class Controller final : private runtime::Observer, private runtime::Listener, private NewPhases::Handler {
 public:
  // With `is_source_launch`, the first main to run is the compiler's.
  Controller(const Request& start, bool is_source_launch, const ClassNames& classes,
             std::function<void(const Halt&)> on_halt);

  // Once the runtime exists, and before its first thread.
  void subscribe();

  // For the thread that serves requests.

  // Returns once the program stands still, unless it has yet to start.
  void interrupt();
  void await_halt() { standstill_.await_halt(); }

  // The rest only while it stands still.

  Breakpoints& breakpoints() { return breakpoints_; }
  Watches& watches() { return watches_; }
  Births& births() { return births_; }
  const LastMade& last_made() const { return last_made_; }
  // The static initialiser of the main class, if it ran before the first stop.
  const Method* missed_initializer() const { return missed_initializer_; }
  uint64_t slices() const { return slices_; }
  uint64_t interrupted_at_slice() const { return interrupted_at_slice_; }
  // After a change to the first three.
  void note_new_stop_points() { has_new_stop_points_ = true; }
  // These two may refuse.
  void lose_next_cas();
  void run(const Request& request, Thread& selected, size_t frame);

 private:
  // How far the main thread has come.
  enum class Stage { kBooting, kLaunching, kInitializing, kInMain };

  // controller.cpp: stopping, and the stops between instructions.
  void set_out(const Plan& plan, Thread& thread);
  void stop(Halt halt);
  void show(const Halt& halt);
  void release_unless_needed(Thread& thread);
  bool is_stepped(const Thread& thread) const { return stepped_ == &thread; }
  bool may_stop() { return has_started_ && !standstill_.lock().is_lent(); }
  void program_starting(const Klass* main_class) override;
  void class_unloading(Klass& klass) override;
  void stop_points_needed(Method& method, std::vector<Bci>& points) override;
  void before_instruction(Thread& thread, bool is_method_start) override;
  bool is_entering_program(Thread& thread);
  std::optional<Halt> reason_to_stop(Thread& thread, bool is_method_start, bool is_entering);
  void slice_ended(Thread& thread) override;
  bool wants_to_interrupt(const Thread& thread) const;
  bool takes_interrupt(const Thread& thread) const;
  void monitor_blocking(Thread& thread) override;

  // controller_phases.cpp: the stops inside a creation and inside a collection.
  bool is_phasing(const Thread& thread) const { return is_stepped(thread) && plan_.is_phasing(thread); }
  bool counts_to_origin(const Thread& thread, bool is_announced);
  bool is_at_origin() const;
  void resolved(Thread& thread, Klass& klass) override;
  void initialized(Thread& thread, Klass& klass) override;
  void begun(Thread& thread, const heap::Request& request) override;
  bool stop_before_unannounced(Thread& thread, const heap::Request& request);
  void phase_ended(Thread& thread, const PhaseReport& report) override;
  std::string before_cas(Thread& thread) override;
  void ended(Thread& thread, const heap::Request& request, Object* object) override;
  void end_phases(Thread& thread, const PhaseReport& report, Object* object);
  void cloned(Thread& thread, Object* copy) override;
  void pushed(Thread& thread, Object* object) override;
  void raised(Thread& thread) override;
  bool is_phasing_collection() const { return stepped_ == Thread::current() && plan_.is_phasing_collection; }
  void stop_in_collection(Halt halt);
  void pause_began(const heap::Pause& pause) override;
  void collection_began(const heap::Collection& collection) override;
  void step_ended(heap::CollectionStep step) override;
  void plab_taken(Word* start, Words size) override { collection_.plab_taken(start, size); }
  void pause_ended(const heap::Pause& pause) override;
  std::optional<Halt> collect(const Halt& from);

  const StartOptions start_;
  const bool is_source_launch_;
  std::atomic<Stage> stage_ = Stage::kBooting;
  std::atomic<bool> has_started_ = false;  // Whether there has been a stop.
  const Method* missed_initializer_ = nullptr;

  Standstill standstill_;
  Breakpoints breakpoints_;
  Watches watches_;
  Births births_;
  LastMade last_made_;
  bool has_new_stop_points_ = false;

  Plan plan_;
  std::atomic<Thread*> stepped_ = nullptr;  // The thread that the plan moves. Null for `continue`.
  NewPhases phases_;
  std::string_view via_;  // Of the creation that those follow.
  bool must_lose_cas_ = false;
  CollectionPhases collection_;
  bool is_collecting_on_request_ = false;
  std::string end_of_collection_;

  // In a repeatable run an interrupt waits for the end of a slice, which a replay can find again.
  std::atomic<bool> is_interrupt_wanted_ = false;
  uint64_t slices_ = 0;
  uint64_t interrupted_at_slice_ = 0;
  const Thread* interrupted_ = nullptr;
};

}  // namespace edenvm::vm::stepper
