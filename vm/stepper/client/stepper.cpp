#include "vm/stepper/stepper.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>

#include "vm/stepper/client/timeline.hpp"

namespace edenvm {
namespace {

using vm::stepper::Command;
using vm::stepper::Done;
using vm::stepper::kSelectedFrame;
using vm::stepper::Request;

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

int checked(int count) {
  if (count < 1) {
    throw StepperError(fmt::format("A count must be 1 or more, and this is {}.", count));
  }
  return count;
}

Request breaking(Command command, const std::string& text, Code code, int line = 0) {
  return {.command = command, .text = text, .number = line, .is_for_own_code = code == Code::kOwn};
}

}  // namespace

const FieldView& ObjectView::field(const std::string& name) const {
  const auto found = std::ranges::find(fields, name, &FieldView::name);
  if (found == fields.end()) {
    throw StepperError(fmt::format("{} has no field {}.", class_name, name));
  }
  return *found;
}

Stepper::Stepper(const std::vector<std::string>& arguments, const StepperOptions& options)
    : timeline_(std::make_unique<Timeline>(arguments, options)) {}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

// Breakpoints.

Breakpoint Stepper::break_at_new(const std::string& class_name, Code code) {
  return timeline_->add(breaking(Command::kBreakAtNew, class_name, code));
}

Breakpoint Stepper::break_at_alloc(const std::string& class_name, Code code) {
  return timeline_->add(breaking(Command::kBreakAtAlloc, class_name, code));
}

Breakpoint Stepper::break_at(const std::string& method, Code code) {
  return timeline_->add(breaking(Command::kBreakAtMethod, method, code));
}

Breakpoint Stepper::break_at_line(const std::string& file, int line, Code code) {
  return timeline_->add(breaking(Command::kBreakAtLine, file, code, line));
}

Breakpoint Stepper::break_at_collection(Code code) {
  return timeline_->add(breaking(Command::kBreakAtCollection, "", code));
}

Breakpoint Stepper::watch(const std::string& reference) {
  return timeline_->add({.command = Command::kWatch, .size = timeline_->locate(reference)});
}

ObjectHandle Stepper::follow(const std::string& reference) {
  return {timeline_->add({.command = Command::kFollow, .size = timeline_->locate(reference)}).id};
}

void Stepper::remove_breakpoint(int id) {
  timeline_->prepare({.command = Command::kRemoveBreakpoint, .id = id});
}

std::vector<Breakpoint> Stepper::breakpoints() {
  return timeline_->ask<std::vector<Breakpoint>>({Command::kBreakpoints});
}

// Running.

Stop Stepper::resume() {
  return resume(1);
}

Stop Stepper::resume(int count) {
  return timeline_->run({.command = Command::kResume, .count = checked(count)});
}

Stop Stepper::step() {
  return step(1);
}

Stop Stepper::step(int count) {
  return timeline_->run({.command = Command::kStep, .count = checked(count)});
}

Stop Stepper::next() {
  return next(1);
}

Stop Stepper::next(int count) {
  return timeline_->run({.command = Command::kNext, .count = checked(count)});
}

Stop Stepper::line() {
  return line(1);
}

Stop Stepper::line(int count) {
  return timeline_->run({.command = Command::kLine, .count = checked(count)});
}

Stop Stepper::finish() {
  return timeline_->run({Command::kFinish});
}

Stop Stepper::phase() {
  return phase(1);
}

Stop Stepper::phase(int count) {
  return timeline_->run({.command = Command::kPhase, .count = checked(count)});
}

Stop Stepper::collect(Collection kind) {
  return timeline_->run({kind == Collection::kFull ? Command::kCollectFull : Command::kCollectYoung});
}

Stop Stepper::run_to_new(const std::string& class_name) {
  return run_to_temporary(*this, break_at_new(class_name), "new " + class_name);
}

Stop Stepper::run_to_alloc(const std::string& class_name, Code code) {
  return run_to_temporary(*this, break_at_alloc(class_name, code), "a creation of " + class_name);
}

Stop Stepper::run_to(const std::string& method) {
  return run_to_temporary(*this, break_at(method), method);
}

Stop Stepper::run_to_line(const std::string& file, int line) {
  return run_to_temporary(*this, break_at_line(file, line), fmt::format("{}:{}", file, line));
}

Stop Stepper::run_to_collection() {
  return run_to_temporary(*this, break_at_collection(), "a collection");
}

Stop Stepper::run_to(Phase wanted) {
  while (true) {
    Stop stop = phase();
    if (stop.phase == wanted) {
      return stop;
    }
    if (stop.phase == Phase::kNone) {
      throw_missed("the phase " + to_string(wanted), stop);
    }
    timeline_->hide_stop();
  }
}

Stop Stepper::run_until(const std::function<bool(const Stop&)>& is_there) {
  const bool has_breakpoints = !breakpoints().empty();
  while (true) {
    Stop stop = has_breakpoints ? resume() : step();
    const bool is_cut_short = stop.reason == StopReason::kExit || stop.reason == StopReason::kInterrupt;
    if (is_cut_short) {
      throw_missed("a stop at which the condition holds", stop);
    }
    if (is_there(stop)) {
      return stop;
    }
    timeline_->hide_stop();
  }
}

Stop Stepper::run_until(const std::function<bool()>& is_there) {
  return run_until([&](const Stop& /*stop*/) { return is_there(); });
}

void Stepper::lose_next_cas() {
  timeline_->prepare({Command::kLoseNextCas});
}

void Stepper::interrupt() noexcept {
  const int interrupted_errno = errno;
  timeline_->interrupt();
  errno = interrupted_errno;
}

// Going back.

Stop Stepper::back(int count, Replay replay) {
  return timeline_->back(checked(count), replay);
}

Stop Stepper::restart(Replay replay) {
  return timeline_->restart(replay);
}

Stop Stepper::origin(const std::string& reference, Replay replay) {
  return timeline_->origin(timeline_->locate(reference), replay);
}

// Looking.

Stop Stepper::stop() const {
  return timeline_->stop();
}

std::string Stepper::output() const {
  return timeline_->output();
}

std::vector<Location> Stepper::frames() {
  return timeline_->ask<std::vector<Location>>({Command::kFrames});
}

void Stepper::select_frame(int frame) {
  timeline_->prepare({.command = Command::kSelectFrame, .number = frame});
}

int Stepper::selected_frame() const {
  return timeline_->selected_frame();
}

std::vector<Value> Stepper::stack() {
  return timeline_->ask<std::vector<Value>>({.command = Command::kStack, .number = kSelectedFrame});
}

std::vector<Value> Stepper::stack(int frame) {
  return timeline_->ask<std::vector<Value>>({.command = Command::kStack, .number = frame});
}

std::vector<Value> Stepper::locals() {
  return timeline_->ask<std::vector<Value>>({.command = Command::kLocals, .number = kSelectedFrame});
}

std::vector<Value> Stepper::locals(int frame) {
  return timeline_->ask<std::vector<Value>>({.command = Command::kLocals, .number = frame});
}

Listing Stepper::list(int line) {
  return timeline_->ask<Listing>({.command = Command::kList, .number = line});
}

ObjectView Stepper::object() {
  return object(std::string());
}

ObjectView Stepper::object(Address address) {
  return object(fmt::format("0x{:x}", address));
}

ObjectView Stepper::object(const std::string& reference) {
  return timeline_->ask<ObjectView>({Command::kObject, reference});
}

ObjectView Stepper::object(const ObjectHandle& handle) {
  return object(handle.reference());
}

bool Stepper::is_alive(const ObjectHandle& handle) {
  return timeline_->ask<Done>({.command = Command::kIsAlive, .id = handle.id}).ok;
}

Value Stepper::value(const std::string& reference) {
  return timeline_->ask<Value>({Command::kPrint, reference});
}

std::vector<std::string> Stepper::why(const std::string& reference) {
  return timeline_->ask<std::vector<std::string>>({Command::kWhy, reference});
}

std::vector<uint8_t> Stepper::memory(Address address, uint64_t size) {
  return timeline_->ask<std::vector<uint8_t>>(
      {.command = Command::kMemory, .number = static_cast<int64_t>(address), .size = size});
}

TlabView Stepper::tlab() {
  return timeline_->ask<TlabView>({Command::kTlab});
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
  return timeline_->ask<HeapView>({Command::kHeap});
}

std::vector<HeapEntry> Stepper::walk(const std::string& space, Address from, uint64_t most) {
  return timeline_->ask<std::vector<HeapEntry>>({Command::kWalk, space, static_cast<int64_t>(from), most});
}

std::vector<ThreadView> Stepper::threads() {
  return timeline_->ask<std::vector<ThreadView>>({Command::kThreads});
}

void Stepper::select_thread(int64_t id) {
  timeline_->prepare({.command = Command::kSelectThread, .number = id});
}

std::vector<std::string> Stepper::complete(const std::string& prefix) {
  return timeline_->ask<std::vector<std::string>>({Command::kComplete, prefix});
}

}  // namespace edenvm
