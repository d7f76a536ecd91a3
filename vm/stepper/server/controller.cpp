// Stopping, and the stops between two instructions.
#include "vm/stepper/server/controller.hpp"

#include "interpreter/invalidation.hpp"
#include "interpreter/stepper/stop_points.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::the_runtime;

bool is_main(const Method& method) {
  return method.name == "main" && method.descriptor == "([Ljava/lang/String;)V";
}

bool locks(const Method& method) {
  const classfile::Bytes bytecode = method.info->code.bytecode;
  for (Bci bci = 0; bci < bytecode.size(); bci = classfile::Instruction(bytecode, bci).next()) {
    if (classfile::Instruction(bytecode, bci).opcode() == Opcode::kMonitorenter) {
      return true;
    }
  }
  return method.is_synchronized();
}

Halt halt_for(Thread& thread, StopReason reason, const std::string& explanation, int breakpoint = 0) {
  return {
      .thread = &thread, .reason = reason, .report = {.explanation = explanation}, .breakpoint = breakpoint};
}

std::string describe_instruction(const Thread& thread) {
  const Frame& frame = *thread.top_frame;
  return describe_creation(thread, class_made_at(*frame.method, frame.bci()), via_at(frame));
}

}  // namespace

Controller::Controller(const Request& start, bool is_source_launch, const ClassNames& classes,
                       std::function<void(const Halt&)> on_halt)
    : start_(start.start),
      is_source_launch_(is_source_launch),
      standstill_(std::move(on_halt)),
      breakpoints_(classes),
      plan_(start.stop_at_creation),
      phases_(*this) {}

// The watches come first, so that they know of a collection before the program stops in it.
void Controller::subscribe() {
  watches_.subscribe();
  births_.subscribe();
  the_runtime().add_observer(*this);
  the_runtime().add_observer(phases_);
  the_runtime().add_listener(*this);
  last_made_.add_root();
}

void Controller::class_unloading(Klass& klass) {
  if (missed_initializer_ != nullptr && missed_initializer_->owner == &klass) {
    missed_initializer_ = nullptr;
  }
}

// Requests.

void Controller::interrupt() {
  if (!has_started_ || standstill_.is_halted()) {
    return;
  }
  is_interrupt_wanted_ = true;
  // Real threads have no slices, so each is made to look at its next instruction.
  if (runtime::RepeatableScheduler::get() == nullptr && standstill_.lock().try_take_from_outside()) {
    for (const auto& thread : the_runtime().threads().all()) {
      report_next_instruction(*thread);
    }
    standstill_.lock().release();
  }
  standstill_.insist_on_halt();
}

void Controller::lose_next_cas() {
  if (runtime::RepeatableScheduler::get() == nullptr) {
    refuse("Only a repeatable run can force a race. Leave out -XX:-Deterministic.");
  }
  must_lose_cas_ = true;
}

void Controller::run(const Request& request, Thread& selected, size_t frame) {
  const Plan plan(request, selected, frame, standstill_.halt());
  if (std::exchange(has_new_stop_points_, false)) {
    interpreter::forget_stop_points();
  }
  is_interrupt_wanted_ = false;
  interrupted_at_slice_ = 0;
  interrupted_ = nullptr;
  set_out(plan, selected);
  standstill_.go_on();
}

// Stopping.

void Controller::set_out(const Plan& plan, Thread& thread) {
  plan_ = plan;
  stepped_ = plan.command() == Command::kResume || plan.collects() ? nullptr : &thread;
  if (plan.command() != Command::kPhase) {
    phases_.stop_following();
  }
  for (const auto& each : the_runtime().threads().all()) {
    const Frame* planned = is_stepped(*each) ? plan.highest_frame() : nullptr;
    each->stepped_up_to = watches_.has_event_for(*each) ? kAllFrames : planned;
  }
}

// The halt's thread has the all-stop lock. `gc`, and events that are still to be told, lead to more stops in
// the same place.
void Controller::stop(Halt halt) {
  Thread& thread = *halt.thread;
  while (true) {
    show(halt);
    std::optional<Halt> next = halt.may_collect() && plan_.collects() ? collect(halt) : std::nullopt;
    if (halt.may_collect() && watches_.has_event_for(thread)) {
      next = watches_.take_event(thread);
    }
    if (!next) {
      break;
    }
    next->setting = halt.setting;
    halt = std::move(*next);
  }
  release_unless_needed(thread);
}

// Returns with a new plan.
void Controller::show(const Halt& halt) {
  Thread& thread = *halt.thread;
  Halt shown = halt;
  if (halt.setting == Setting::kOrdinary && is_at_creation(thread.top_frame)) {
    shown.via = via_at(*thread.top_frame);
    if (halt.reason != StopReason::kWatch && halt.reason != StopReason::kCollection) {
      last_made_.expect(thread.top_frame);
    }
  }
  has_started_ = true;
  if (!plan_.goes_on_from(halt) || takes_interrupt(thread) || is_at_origin()) {
    return standstill_.hold(shown);
  }
  Request rest = plan_.request();
  --rest.count;
  if (rest.command != Command::kResume) {
    interpreter::deoptimize_frames(thread);
  }
  set_out(Plan(rest, thread, 0, halt), thread);
}

// The thread keeps the lock from one phase of the allocator to the next, and through a collection that was
// asked for.
void Controller::release_unless_needed(Thread& thread) {
  if (standstill_.lock().is_held_by(thread) && !phases_.follows(&thread) && !is_collecting_on_request_) {
    standstill_.lock().release();
  }
}

// Between instructions.

void Controller::program_starting(const Klass* /*main_class*/) {
  stage_ = Stage::kLaunching;
}

void Controller::stop_points_needed(Method& method, std::vector<Bci>& points) {
  breakpoints_.add_stop_points(method, points);
  if (births_.is_counting()) {
    std::ranges::copy(creations_in(method), std::back_inserter(points));
  }
  // For a lock any one point will do, since all that matters is that the method stays in the switch tier.
  if ((stage_ != Stage::kInMain && (is_main(method) || method.is_class_initializer())) ||
      (watches_.wants_locks() && locks(method))) {
    points.push_back(0);
  }
}

// At the start of a method: whether it is the program's main, or a static initialiser that the launcher runs
// first.
bool Controller::is_entering_program(Thread& thread) {
  const Method& method = *thread.top_frame->method;
  if (stage_ == Stage::kBooting || stage_ == Stage::kInMain ||
      !(is_main(method) || method.is_class_initializer()) ||
      !(is_source_launch_ ? trace::is_from_source_file(*method.owner) : is_outermost(*thread.top_frame))) {
    return false;
  }
  if (stage_ == Stage::kLaunching && start_.counts_creations) {
    standstill_.lock().take(thread);
    births_.start_counting(start_.records_births);
    interpreter::forget_stop_points();
    standstill_.lock().release();
  }
  stage_ = is_main(method) ? Stage::kInMain : Stage::kInitializing;
  if (is_main(method)) {
    has_new_stop_points_ = true;
    missed_initializer_ = has_started_ ? nullptr : method.owner->find_method("<clinit>", "()V");
  }
  return true;
}

void Controller::before_instruction(Thread& thread, bool is_method_start) {
  const bool is_entering = is_method_start && is_entering_program(thread);
  const bool is_first_stop =
      is_entering && !has_started_ && (stage_ == Stage::kInMain || start_.at_initializer);
  if (is_at_creation(thread.top_frame) && counts_to_origin(thread, /*is_announced=*/true)) {
    standstill_.lock().take(thread);
    return stop(halt_for(thread, StopReason::kStep, describe_instruction(thread)));
  }
  if (!is_first_stop && !may_stop()) {
    return;
  }
  if (is_method_start && !is_entering && is_stepped(thread) && plan_.has_been_left(thread)) {
    stepped_ = nullptr;
    thread.stepped_up_to = watches_.has_event_for(thread) ? kAllFrames : nullptr;
  }

  // These stops concern what has come before, so `continue` still finds a breakpoint on this very
  // instruction.
  const bool has_event = standstill_.stop_others_if(thread, [&] { return watches_.has_event_for(thread); });
  if (has_event) {
    stop(watches_.take_event(thread));
  } else if (is_first_stop) {
    standstill_.lock().take(thread);
    stop(halt_for(thread, StopReason::kStart,
                  fmt::format("Stopped at the first bytecode of {}.", thread.top_frame->method->name)));
  }
  if ((has_event || is_first_stop) && stepped_ != nullptr) {
    return;
  }

  std::optional<Halt> halt;
  if (standstill_.stop_others_if(thread, [&] {
        return (halt = reason_to_stop(thread, is_method_start, is_entering)).has_value();
      })) {
    stop(std::move(*halt));
  }
}

// Stepping out of the main class's initialiser goes on in main, which `is_entering`.
std::optional<Halt> Controller::reason_to_stop(Thread& thread, bool is_method_start, bool is_entering) {
  if (const Breakpoints::Hit hit = breakpoints_.at_instruction(thread, is_method_start); hit.id != 0) {
    const std::string route = hit.is_of_any_route ? " " + describe_instruction(thread) : "";
    return halt_for(thread, StopReason::kBreakpoint, fmt::format("Breakpoint {}.{}", hit.id, route), hit.id);
  }
  if (is_stepped(thread) && ((is_entering && is_outermost(*thread.top_frame)) || plan_.has_arrived(thread))) {
    return halt_for(thread, StopReason::kStep, plan_.explain_arrival(thread));
  }
  return takes_interrupt(thread) ? std::optional(halt_for(thread, StopReason::kInterrupt, "Interrupted."))
                                 : std::nullopt;
}

// Nobody presses Ctrl-C to look at one of the JDK's daemons.
bool Controller::wants_to_interrupt(const Thread& thread) const {
  return is_interrupt_wanted_ && (!thread.is_daemon || is_stepped(thread));
}

bool Controller::takes_interrupt(const Thread& thread) const {
  return runtime::RepeatableScheduler::get() != nullptr ? interrupted_ == &thread
                                                        : wants_to_interrupt(thread);
}

void Controller::slice_ended(Thread& thread) {
  ++slices_;
  const uint64_t planned = plan_.request().stop_at_slice;
  if (may_stop() && interrupted_ == nullptr &&
      (wants_to_interrupt(thread) || (planned != 0 && slices_ >= planned))) {
    interrupted_ = &thread;
    interrupted_at_slice_ = slices_;
    thread.stepped_up_to = kAllFrames;
  }
}

// The thread's next instruction may be far off.
void Controller::monitor_blocking(Thread& thread) {
  if (may_stop() && standstill_.stop_others_if(thread, [&] { return watches_.has_event_for(thread); })) {
    stop(watches_.take_event(thread));
  }
}

}  // namespace edenvm::vm::stepper
