#include "vm/stepper/stepper.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <ostream>

#include "vm/stepper/client/child.hpp"

namespace edenvm {
namespace {

using vm::stepper::Command;
using vm::stepper::Done;

[[noreturn]] void throw_missed(const std::string& goal, const Stop& stop) {
  const bool has_ended = stop.reason == StopReason::kExit;
  throw StepperError(
      fmt::format("The program did not come to {}{}. {}", goal,
                  has_ended ? "" : fmt::format(", but stopped at {} {}", stop.method, stop.bci),
                  stop.explanation),
      has_ended ? std::optional(stop.exit_status) : std::nullopt);
}

// Of several breakpoints that apply, the VM reports the newest.
Stop run_to_temporary(Stepper& stepper, const Breakpoint& breakpoint, const std::string& goal) {
  Stop stop = stepper.resume();
  if (stop.reason != StopReason::kExit) {
    stepper.remove_breakpoint(breakpoint.id);
  }
  if (stop.breakpoint != breakpoint.id) {
    throw_missed(goal, stop);
  }
  return stop;
}

}  // namespace

std::string to_string(Phase phase) {
  return std::string(vm::stepper::name_of(phase));
}

std::string to_string(Outcome outcome) {
  return std::string(vm::stepper::name_of(outcome));
}

std::string to_string(StopReason reason) {
  return std::string(vm::stepper::name_of(reason));
}

std::ostream& operator<<(std::ostream& stream, Phase phase) {
  return stream << to_string(phase);
}

std::ostream& operator<<(std::ostream& stream, Outcome outcome) {
  return stream << to_string(outcome);
}

std::ostream& operator<<(std::ostream& stream, StopReason reason) {
  return stream << to_string(reason);
}

const FieldView& ObjectView::field(const std::string& name) const {
  const auto found = std::ranges::find(fields, name, &FieldView::name);
  if (found == fields.end()) {
    throw StepperError(fmt::format("{} has no field {}.", class_name, name));
  }
  return *found;
}

Stepper::Stepper(const std::vector<std::string>& arguments, const StepperOptions& options)
    : child_(std::make_unique<Child>(arguments, options)) {
  child_->await_start();
}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

Breakpoint Stepper::break_at_new(const std::string& class_name) {
  return child_->ask<Breakpoint>({Command::kBreakAtNew, class_name});
}

Breakpoint Stepper::break_at(const std::string& method) {
  return child_->ask<Breakpoint>({Command::kBreakAtMethod, method});
}

void Stepper::remove_breakpoint(int id) {
  child_->ask<Done>({.command = Command::kRemoveBreakpoint, .number = id});
}

Stop Stepper::resume() {
  return child_->run(Command::kResume);
}

Stop Stepper::step() {
  return child_->run(Command::kStep);
}

Stop Stepper::next() {
  return child_->run(Command::kNext);
}

Stop Stepper::finish() {
  return child_->run(Command::kFinish);
}

Stop Stepper::phase() {
  return child_->run(Command::kPhase);
}

Stop Stepper::run_to_new(const std::string& class_name) {
  return run_to_temporary(*this, break_at_new(class_name), "new " + class_name);
}

Stop Stepper::run_to(const std::string& method) {
  return run_to_temporary(*this, break_at(method), method);
}

Stop Stepper::run_to(Phase wanted) {
  while (true) {
    Stop stop = phase();
    if (stop.phase == wanted) {
      return stop;
    }
    if (stop.reason != StopReason::kPhase) {
      throw_missed("the phase " + to_string(wanted), stop);
    }
  }
}

void Stepper::lose_next_cas() {
  child_->ask<Done>({Command::kLoseNextCas});
}

void Stepper::interrupt() noexcept {
  const int interrupted_errno = errno;
  child_->interrupt();
  errno = interrupted_errno;
}

Stop Stepper::stop() const {
  return child_->stop();
}

std::vector<Location> Stepper::frames() {
  return child_->ask<std::vector<Location>>({Command::kFrames});
}

std::vector<Value> Stepper::stack(int frame) {
  return child_->ask<std::vector<Value>>({.command = Command::kStack, .number = frame});
}

std::vector<Value> Stepper::locals(int frame) {
  return child_->ask<std::vector<Value>>({.command = Command::kLocals, .number = frame});
}

ObjectView Stepper::object() {
  return object(std::string());
}

ObjectView Stepper::object(Address address) {
  return object(fmt::format("0x{:x}", address));
}

ObjectView Stepper::object(const std::string& reference) {
  return child_->ask<ObjectView>({Command::kObject, reference});
}

std::vector<uint8_t> Stepper::memory(Address address, uint64_t size) {
  return child_->ask<std::vector<uint8_t>>(
      {.command = Command::kMemory, .number = static_cast<int64_t>(address), .size = size});
}

TlabView Stepper::tlab() {
  return child_->ask<TlabView>({Command::kTlab});
}

SpaceView Stepper::eden() {
  const std::vector<SpaceView> spaces = heap().spaces;
  const auto found = std::ranges::find(spaces, "eden", &SpaceView::name);
  if (found == spaces.end()) {
    throw StepperError("This heap has no eden.");
  }
  return *found;
}

HeapView Stepper::heap() {
  return child_->ask<HeapView>({Command::kHeap});
}

std::vector<ThreadView> Stepper::threads() {
  return child_->ask<std::vector<ThreadView>>({Command::kThreads});
}

void Stepper::select_thread(int64_t id) {
  child_->ask<Done>({.command = Command::kSelectThread, .number = id});
}

std::vector<std::string> Stepper::complete(const std::string& prefix) {
  return child_->ask<std::vector<std::string>>({Command::kComplete, prefix});
}

}  // namespace edenvm
