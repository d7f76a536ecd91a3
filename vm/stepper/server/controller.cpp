#include "vm/stepper/server/controller.hpp"

#include <algorithm>

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/stepper/stepped_tier.hpp"
#include "runtime/classes/module.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/stack/frame.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

using classfile::Opcode;
using runtime::Frame;
using runtime::the_runtime;

bool has_bytecode(const Frame* frame) {
  return frame != nullptr && !frame->is_entry() && !frame->method->is_native();
}

classfile::Instruction instruction_of(const Frame& frame) {
  return {frame.method->info->code.bytecode, frame.bci()};
}

bool is_at(const Frame* frame, Opcode first, Opcode last) {
  return has_bytecode(frame) && instruction_of(*frame).opcode() >= first &&
         instruction_of(*frame).opcode() <= last;
}

bool is_at_new(const Frame* frame) {
  return is_at(frame, Opcode::kNew, Opcode::kNew);
}

// Whether nothing in Java has called it.
bool is_outermost(const Frame& frame) {
  return frame.caller->is_entry() && frame.caller->caller == nullptr;
}

const Method* outermost_method(const Frame* frame) {
  const Method* method = nullptr;
  for (; frame != nullptr; frame = frame->caller) {
    method = frame->is_entry() ? method : frame->method;
  }
  return method;
}

Halt halt_for(Thread& thread, StopReason reason, const std::string& explanation) {
  return {.thread = &thread, .reason = reason, .report = {.explanation = explanation}};
}

}  // namespace

Controller::Controller(std::function<void(const Halt&)> on_halt, bool is_source_launch)
    : on_halt_(std::move(on_halt)), is_source_launch_(is_source_launch), phases_(*this) {}

void Controller::subscribe() {
  the_runtime().add_observer(*this);
  the_runtime().add_observer(phases_);
  the_runtime().add_listener(*this);
  last_made_ = the_runtime().weak_roots().add(nullptr);
}

// Requests.

void Controller::interrupt() {
  // A thread that runs stops itself at its next instruction. If none does, they are stopped from here.
  constexpr std::chrono::milliseconds kPatience(100);
  std::unique_lock lock(mutex_);
  if (!has_started_ || is_halted_) {
    return;
  }
  is_interrupted_ = true;
  interpreter::reports_every_instruction = true;
  while (!changed_.wait_for(lock, kPatience, [this] { return is_halted_; })) {
    lock.unlock();
    if (all_stop_.try_take_from_outside()) {
      announce(
          {.reason = StopReason::kInterrupt,
           .report = {.explanation = "Interrupted while no thread, daemons aside, was running bytecode."}});
    }
    lock.lock();
  }
}

void Controller::await_halt() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return is_halted_; });
}

void Controller::lose_next_cas() {
  if (runtime::RepeatableScheduler::get() == nullptr) {
    refuse("Only a repeatable run can force a race. Leave out -XX:-Deterministic.");
  }
  must_lose_cas_ = true;
}

void Controller::run(Command command, Thread& selected) {
  const std::lock_guard lock(mutex_);
  const Frame* frame = selected.top_frame;
  if (command == Command::kPhase) {
    if (&selected != halt_.thread) {
      refuse("Only the thread that stopped can go by phases. `step` this one to a `new` first.");
    }
    if (halt_.reason == StopReason::kException) {
      refuse("This `new` has thrown, so it has no more phases. `step` goes on to the handler.");
    }
    if (!is_at_new(frame)) {
      refuse("Only `new` has phases, and this is {}. `break new CLASS` and `continue` lead to one.",
             classfile::info(instruction_of(*frame).opcode()).mnemonic);
    }
  } else {
    phases_.stop_following();
  }
  plan_ = {.command = command,
           .frame = frame,
           .outermost = outermost_method(frame),
           .was_in_vm_task = selected.vm_task != runtime::VmTask::kNone,
           .was_at_call =
               is_at(frame, Opcode::kInvokevirtual, Opcode::kInvokedynamic) && &selected == halt_.thread,
           .must_resolve = is_at_new(frame) &&
                           runtime::resolved_entry<Klass>(*frame->method->owner,
                                                          instruction_of(*frame).pool_index()) == nullptr};
  stepped_ = command == Command::kResume ? nullptr : &selected;
  interpreter::reports_every_instruction = command != Command::kResume;
  is_interrupted_ = false;
  if (halt_.thread == nullptr) {
    all_stop_.release();
  }
  is_halted_ = false;
  changed_.notify_all();
}

// Stopping.

// Another thread may stop while this one waits for the all-stop lock, and a new plan may leave it no reason
// to.
bool Controller::stop_others_if(Thread& thread, const std::function<bool()>& condition) {
  if (!condition()) {
    return false;
  }
  all_stop_.take(thread);
  if (!condition()) {
    all_stop_.release();
    return false;
  }
  return true;
}

void Controller::announce(Halt halt) {
  const std::lock_guard lock(mutex_);
  halt_ = std::move(halt);
  is_halted_ = true;
  on_halt_(halt_);
  changed_.notify_all();
}

// The thread has the all-stop lock. It keeps it from one phase of the allocator to the next.
void Controller::pause(Halt halt) {
  Thread& thread = *halt.thread;
  if (is_at_new(thread.top_frame) && halt.report.phase != Phase::kPush) {
    maker_ = thread.top_frame;
    *last_made_ = nullptr;
  }
  announce(std::move(halt));
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !is_halted_; });
  if (!phases_.follows(&thread)) {
    all_stop_.release();
  }
}

// Between instructions.

void Controller::before_instruction(Thread& thread, bool is_method_start) {
  if (!has_started_) {
    return await_main(thread, is_method_start);
  }
  if (all_stop_.is_lent()) {
    return;
  }
  // What the thread was stepping through is over, and the JDK is tidying up after it.
  if (stepped_ == &thread && plan_.frame != nullptr && is_method_start && is_outermost(*thread.top_frame) &&
      thread.top_frame->method != plan_.outermost) {
    stepped_ = nullptr;
  }
  const auto breakpoint = [&] { return breakpoint_at(*thread.top_frame, is_method_start); };
  if (!stop_others_if(thread,
                      [&] { return breakpoint() != 0 || takes_interrupt(thread) || has_arrived(thread); })) {
    return;
  }
  if (const int id = breakpoint()) {
    Halt halt = halt_for(thread, StopReason::kBreakpoint, fmt::format("Breakpoint {}.", id));
    halt.breakpoint = id;
    pause(std::move(halt));
  } else if (has_arrived(thread)) {
    pause(halt_for(thread, StopReason::kStep, explain_arrival(thread)));
  } else {
    pause(halt_for(thread, StopReason::kInterrupt, "Interrupted."));
  }
}

void Controller::await_main(Thread& thread, bool is_method_start) {
  const Method& method = *thread.top_frame->method;
  if (!is_method_start || method.name != "main" || method.descriptor != "([Ljava/lang/String;)V" ||
      (is_source_launch_ ? method.owner->module().is_named() : !is_outermost(*thread.top_frame))) {
    return;
  }
  all_stop_.take(thread);
  has_started_ = true;
  pause(halt_for(thread, StopReason::kStart, "Stopped at the first bytecode of main."));
  // There was no earlier chance to set a breakpoint on this very instruction.
  if (stepped_ == nullptr) {
    before_instruction(thread, is_method_start);
  }
}

int Controller::breakpoint_at(const Frame& frame, bool is_method_start) const {
  const Method& method = *frame.method;
  return std::max(is_method_start ? breakpoints_.at_start_of(method) : 0,
                  is_at_new(&frame) ? breakpoints_.at_new(
                                          method.owner->pool().class_name(instruction_of(frame).pool_index()))
                                    : 0);
}

// Nobody presses Ctrl-C to look at one of the JDK's daemons.
bool Controller::takes_interrupt(Thread& thread) const {
  return is_interrupted_ && (!thread.is_daemon || stepped_ == &thread);
}

// The stack grows upwards, so a caller's frame has the lower address.
bool Controller::has_arrived(Thread& thread) {
  if (stepped_ != &thread) {
    return false;
  }
  if (plan_.frame == nullptr) {
    return true;
  }
  switch (plan_.command) {
    case Command::kFinish: return thread.top_frame < plan_.frame;
    case Command::kStep: plan_.has_passed_vm_task |= is_in_vm_task(thread); return !is_in_vm_task(thread);
    default: return thread.top_frame <= plan_.frame;
  }
}

// Whether it runs Java code for the VM: to load, to link, or to construct an exception for an instruction.
bool Controller::is_in_vm_task(Thread& thread) const {
  if (thread.vm_task != runtime::VmTask::kNone && !plan_.was_in_vm_task) {
    return true;
  }
  for (const Frame* frame = thread.top_frame; frame > plan_.frame; frame = frame->caller) {
    if (!frame->is_entry() && frame->method->is_constructor() && frame->caller->is_entry() &&
        has_bytecode(frame->caller->caller)) {
      return true;
    }
  }
  return false;
}

std::string Controller::explain_arrival(Thread& thread) const {
  Frame& frame = *thread.top_frame;
  if (std::ranges::count(frame.method->info->code.handlers, frame.bci(),
                         &classfile::ExceptionHandler::handler) != 0) {
    return "An exception was thrown, and is caught here.";
  }
  if (plan_.has_passed_vm_task) {
    return "On the way the VM ran Java code of its own, to load or link; a breakpoint can stop in it.";
  }
  if (plan_.command == Command::kStep && plan_.was_at_call && plan_.frame == &frame) {
    return "That method is native or built into the VM, so there was no bytecode to step into.";
  }
  return "";
}

// Inside `new`.

bool Controller::is_phasing(Thread& thread) const {
  return stepped_ == &thread && plan_.command == Command::kPhase && plan_.frame == thread.top_frame;
}

// Stepping out of a class loader or a static initialiser ends in the middle of the `new` that called it.
bool Controller::has_returned_into_new(Thread& thread) const {
  return stepped_ == &thread && thread.top_frame < plan_.frame;
}

void Controller::resolved(Thread& thread, Klass& klass) {
  if (stepped_ != &thread) {
    return;
  }
  if (stop_others_if(thread, [&] {
        return (is_phasing(thread) && plan_.must_resolve) || has_returned_into_new(thread);
      })) {
    pause({&thread, StopReason::kPhase, report_resolved(klass)});
  }
  if (is_phasing(thread)) {
    plan_.must_initialize = !klass.is_initialized();
  }
}

// A class that this very thread is initialising is not initialised yet, and no such phase has happened.
void Controller::initialized(Thread& thread, Klass& klass) {
  if (stepped_ != &thread) {
    return;
  }
  if (stop_others_if(thread, [&] {
        return (is_phasing(thread) && plan_.must_initialize && klass.is_initialized()) ||
               has_returned_into_new(thread);
      })) {
    pause({&thread, StopReason::kPhase, report_initialized(klass)});
  }
  // Taking the all-stop lock may collect, which is no longer allowed once there is memory.
  if (stop_others_if(thread, [&] { return is_phasing(thread); })) {
    phases_.follow(thread, klass);
  }
}

void Controller::phase_ended(Thread& thread, const PhaseReport& report) {
  pause({.thread = &thread,
         .reason = StopReason::kPhase,
         .report = report,
         .object = phases_.object(),
         .filler = phases_.filler()});
}

std::string Controller::before_cas(Thread& thread) {
  if (!std::exchange(must_lose_cas_, false)) {
    return "";
  }
  all_stop_.lend_until_eden_moves(thread);
  return "; no other thread that could run took memory from eden first";
}

void Controller::pushed(Thread& thread, Object* object) {
  if (maker_ == thread.top_frame) {
    maker_ = nullptr;
    *last_made_ = runtime::FrameStore::holds(object) ? nullptr : object;  // That dies unannounced.
  }
  if (phases_.follows(&thread)) {
    phases_.stop_following();
    pause({.thread = &thread,
           .reason = StopReason::kPhase,
           .report = report_pushed(runtime::klass_of(object)),
           .object = phases_.object()});
  }
}

void Controller::raised(Thread& thread) {
  if (phases_.follows(&thread)) {
    phases_.stop_following();
  }
  if (stop_others_if(thread, [&] { return is_phasing(thread); })) {
    pause(halt_for(thread, StopReason::kException,
                   fmt::format("`new` threw {}.", name_of(runtime::klass_of(thread.pending_exception)))));
  }
  if (maker_ == thread.top_frame) {
    maker_ = nullptr;
  }
}

void Controller::class_initializing(Thread& /*thread*/, Klass& klass) {
  breakpoints_.meet(klass);
}

}  // namespace edenvm::vm::stepper
