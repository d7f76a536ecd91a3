#include "vm/stepper/server/plan.hpp"

#include <algorithm>

#include "runtime/linking/resolver.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/stepper/server/heap_facts.hpp"
#include "vm/stepper/server/threads.hpp"

namespace edenvm::vm::stepper {
namespace {

bool is_at_call(const Frame* frame) {
  return has_bytecode(frame) && instruction_of(*frame).opcode() >= Opcode::kInvokevirtual &&
         instruction_of(*frame).opcode() <= Opcode::kInvokedynamic;
}

void check_collection(const Halt& halt) {
  if (the_heap().options().collector == heap::CollectorKind::kEpsilon) {
    refuse("Epsilon never collects.");
  }
  if (halt.setting == Setting::kInCollection) {
    refuse("A collection is under way. `phase` runs its next part, and `step` the rest.");
  }
  if (!halt.may_collect()) {
    refuse("No collection can begin here, {}. `step` to the next instruction first.",
           halt.thread == nullptr ? "where the threads were stopped from outside"
                                  : "in the middle of a creation");
  }
}

}  // namespace

bool is_outermost(const Frame& frame) {
  return frame.caller->is_entry() && frame.caller->caller == nullptr;
}

Plan::Plan(const Request& request, Thread& thread, size_t frame, const Halt& halt) : request_(request) {
  if (command() == Command::kResume) {
    return;
  }
  if (const std::vector<Frame*> frames = method_frames(thread); !frames.empty()) {
    frame_ = frames.at(command() == Command::kLine || command() == Command::kFinish ? frame : 0);
    method_ = frame_->method;
    line_ = method_->line_number(frame_->bci());
    outermost_ = frames.back()->method;
  }
  was_in_vm_task_ = thread.vm_task != runtime::VmTask::kNone;
  was_at_call_ = is_at_call(frame_) && &thread == halt.thread && halt.setting == Setting::kOrdinary;
  if (command() == Command::kPhase) {
    check_phase(thread, halt);
  } else if (collects()) {
    check_collection(halt);
  }
}

void Plan::check_phase(const Thread& thread, const Halt& halt) {
  if (&thread != halt.thread) {
    refuse("Only the thread that stopped can go by phases. `step` this one to a `new` first.");
  }
  if (halt.reason == StopReason::kException) {
    refuse("This `new` has thrown, so it has no more phases. `step` goes on to the handler.");
  }
  is_phasing_collection = halt.setting == Setting::kInCollection;
  if (halt.setting != Setting::kOrdinary || was_at_call_) {
    return;
  }
  if (!is_at_creation(frame_)) {
    refuse(
        "Only a creation or a collection has phases, and this is {}. `break alloc CLASS` or `break gc`, and "
        "`continue`, lead to one.",
        has_bytecode(frame_) ? classfile::info(instruction_of(*frame_).opcode()).mnemonic
                             : "a native method");
  }
  const classfile::Instruction instruction = instruction_of(*frame_);
  must_resolve = instruction.opcode() != Opcode::kNewarray &&
                 runtime::resolved_entry<Klass>(*method_->file, instruction.pool_index()) == nullptr;
}

bool Plan::goes_on_from(const Halt& halt) const {
  if (request_.count <= 1) {
    return false;
  }
  if (command() == Command::kResume) {
    return halt.breakpoint != 0;
  }
  return halt.reason == (command() == Command::kPhase ? StopReason::kPhase : StopReason::kStep);
}

const Frame* Plan::highest_frame() const {
  if (frame_ == nullptr || command() == Command::kStep || (command() == Command::kPhase && was_at_call_)) {
    return kAllFrames;
  }
  return command() == Command::kFinish ? frame_ - 1 : frame_;
}

bool Plan::has_arrived(const Thread& thread) {
  const Frame* top = thread.top_frame;
  if (frame_ == nullptr) {
    return true;
  }
  switch (command()) {
    case Command::kFinish: return top < frame_;
    case Command::kStep: has_passed_vm_task_ |= is_in_vm_task(thread); return !is_in_vm_task(thread);
    case Command::kLine:
      return top < frame_ || (top == frame_ && (line_ < 0 || top->method != method_ ||
                                                method_->line_number(top->bci()) != line_));
    default: return top <= frame_ || (is_at_creation(top) && seeks_creation(thread));
  }
}

bool Plan::has_been_left(const Thread& thread) const {
  return frame_ != nullptr && is_outermost(*thread.top_frame) && thread.top_frame->method != outermost_;
}

// Whether it runs Java code for the VM: to load, to link, or to construct an exception for an instruction.
bool Plan::is_in_vm_task(const Thread& thread) const {
  if (thread.vm_task != runtime::VmTask::kNone && !was_in_vm_task_) {
    return true;
  }
  for (const Frame* frame = thread.top_frame; frame > frame_; frame = frame->caller) {
    if (!frame->is_entry() && frame->method->is_constructor() && frame->caller->is_entry() &&
        has_bytecode(frame->caller->caller)) {
      return true;
    }
  }
  return false;
}

std::string Plan::explain_arrival(const Thread& thread) const {
  const Frame& frame = *thread.top_frame;
  if (std::ranges::count(frame.method->info->code.handlers, frame.bci(),
                         &classfile::ExceptionHandler::handler) != 0) {
    return "An exception was thrown, and is caught here.";
  }
  if (has_passed_vm_task_) {
    return "On the way the VM ran Java code of its own, to load or link; a breakpoint can stop in it.";
  }
  if (command() == Command::kStep && was_at_call_ && frame_ == &frame) {
    return "That method is native or built into the VM, so there was no bytecode to step into.";
  }
  if (command() == Command::kPhase && was_at_call_) {
    return &frame <= frame_
               ? "That call has made no object."
               : describe_creation(thread, class_made_at(*frame.method, frame.bci()), via_at(frame));
  }
  return "";
}

bool Plan::is_phasing(const Thread& thread) const {
  return command() == Command::kPhase && frame_ == thread.top_frame;
}

bool Plan::has_returned_into_creation(const Thread& thread) const {
  return thread.top_frame < frame_;
}

bool Plan::seeks_creation(const Thread& thread) const {
  return command() == Command::kPhase && was_at_call_ && !is_in_vm_task(thread);
}

}  // namespace edenvm::vm::stepper
