#include "vm/stepper/server/inspector.hpp"

#include <algorithm>

#include "runtime/threads/thread_list.hpp"
#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/heap_facts.hpp"
#include "vm/stepper/server/new_phases.hpp"
#include "vm/stepper/server/threads.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::the_runtime;

const auto& all_threads() {
  return the_runtime().threads().all();
}

// When all are blocked, the program's own threads are of more interest than the JDK's daemons.
Thread& most_interesting_thread() {
  const auto found = std::ranges::find_if(
      all_threads(), [](const auto& thread) { return !thread->is_daemon && thread->top_frame != nullptr; });
  return found != all_threads().end() ? **found : *all_threads().front();
}

}  // namespace

void Inspector::subscribe() {
  the_runtime().add_listener(*this);
}

// These are the steps after which an address may be another object's, or no object's.
void Inspector::step_ended(heap::CollectionStep step) {
  if (step == heap::CollectionStep::kSwap || step == heap::CollectionStep::kCompact ||
      step == heap::CollectionStep::kSweep) {
    objects_.forget_all();
  }
}

Stop Inspector::describe(const Halt& halt) {
  halt_ = halt;
  objects_.forget_frame_objects();
  selected_ = halt.thread != nullptr ? halt.thread : &most_interesting_thread();
  selected_frame_ = 0;
  Stop stop;
  if (const std::vector<Frame*> frames = method_frames(*selected_); !frames.empty()) {
    static_cast<Location&>(stop) = location(*frames.front());
  }
  stop.reason = halt.reason;
  stop.thread = name_of(*selected_);
  stop.thread_id = id_of(*selected_);
  stop.breakpoint = halt.breakpoint;
  stop.phase = halt.report.phase;
  stop.outcome = halt.report.outcome;
  stop.object = address_of(halt.watched != nullptr ? halt.watched : halt.object.memory);
  stop.explanation = halt.report.explanation;
  stop.via = halt.via;
  stop.hotspot = hotspot_name_of(stop.phase);
  stop.event = halt.event;
  objects_.remember(halt.filler);
  objects_.remember(halt.watched);
  if (halt.object.has_klass) {
    objects_.remember(halt.object.memory);
  }
  return stop;
}

// Threads.

void Inspector::select(int64_t thread_id) {
  const auto found =
      std::ranges::find(all_threads(), thread_id, [](const auto& thread) { return id_of(*thread); });
  if (found == all_threads().end()) {
    refuse("There is no thread {}. `threads` lists them.", thread_id);
  }
  selected_ = found->get();
  selected_frame_ = 0;
}

std::vector<ThreadView> Inspector::threads() const {
  std::vector<ThreadView> views;
  for (const auto& thread : all_threads()) {
    if (thread->java_thread == nullptr) {
      continue;  // One of the VM's own, such as the timer of BiasedLockingStartupDelay.
    }
    const std::vector<Frame*> frames = method_frames(*thread);
    views.push_back({id_of(*thread), name_of(*thread), state_of(*thread),
                     frames.empty() ? "" : name_of(*frames.front()->method), thread->is_daemon,
                     thread.get() == selected_});
  }
  return views;
}

// Frames.

Location Inspector::location(const Frame& frame) {
  const Method& method = *frame.method;
  Location location;
  location.method = name_of(method);
  location.descriptor = printable(method.descriptor);
  location.file = printable(method.file->source_file);
  if (!method.is_native()) {
    const classfile::Code& code = method.info->code;
    location.bci = static_cast<int>(frame.bci());
    location.opcode = classfile::info(classfile::Instruction(code.bytecode, frame.bci()).opcode()).mnemonic;
    location.instruction = classfile::disassemble(*method.file, code, frame.bci());
    location.line = method.line_number(frame.bci());
    location.source = sources_.line(*method.owner, location.line);
  }
  return location;
}

std::vector<Location> Inspector::frames() {
  std::vector<Location> locations;
  for (const Frame* frame : method_frames(*selected_)) {
    locations.push_back(location(*frame));
  }
  return locations;
}

void Inspector::select_frame(int64_t depth) {
  position_of(depth);
  selected_frame_ = depth;
}

Inspector::FramePosition Inspector::position_of(int64_t depth) const {
  depth = depth == kSelectedFrame ? static_cast<int64_t>(selected_frame_) : depth;
  const std::vector<Frame*> frames = method_frames(*selected_);
  if (depth < 0 || depth >= std::ssize(frames)) {
    refuse("There is no frame {}: the thread has {}.", depth, frames.size());
  }
  return {frames[depth], depth == 0 ? frames[0]->end() : frames[depth - 1]->locals()};
}

std::vector<Value> Inspector::stack(int64_t depth) {
  const FramePosition position = position_of(depth);
  std::vector<Value> values;
  for (const interpreter::TypedSlot& operand : frames_.operands(*position.frame, position.callee_locals)) {
    values.push_back(objects_.value(operand.descriptor, operand.value));
  }
  // The frame is still at the instruction, so the dataflow counts an array's lengths and not what has
  // replaced them.
  if (halt_.report.phase == Phase::kPush && position.frame == halt_.thread->top_frame) {
    const classfile::Instruction instruction = instruction_of(*position.frame);
    const bool is_nested = instruction.opcode() == Opcode::kMultianewarray;
    values.resize(values.size() -
                  (is_nested ? instruction.immediate() : classfile::info(instruction.opcode()).pops.size()));
    values.push_back(objects_.value("L", Slot::of(halt_.object.memory)));
  }
  return values;
}

std::vector<Value> Inspector::locals(Frame& frame) {
  std::vector<Value> values;
  for (const interpreter::TypedSlot& local : frames_.locals(frame)) {
    Value& value = values.emplace_back(objects_.value(local.descriptor, local.value));
    value.name = local.name.empty() ? fmt::format("local{}", local.index) : printable(local.name);
    value.is_dead = local.is_dead;
    if (local.is_dead && value.bits == 0) {
      value.text = "nothing";
    }
  }
  return values;
}

Listing Inspector::list(int64_t line) {
  constexpr int kLinesAround = 5;
  const Frame& frame = frame_at(kSelectedFrame);
  const Location place = location(frame);
  if (line < 0 || line > UINT16_MAX) {
    refuse("There is no line {}.", line);
  }
  if (line == 0 && place.line < 0) {
    refuse("{} has no line numbers: it is native or generated, or was compiled without them.", place.method);
  }
  const int middle = line != 0 ? static_cast<int>(line) : place.line;
  const Klass& klass = *frame.method->owner;
  if (sources_.lines(klass, 1, 1).empty()) {
    refuse("The source of {} was not found. Name its folder or jar with --source-path.", name_of(klass));
  }
  Listing listing{place.file, place.line,
                  sources_.lines(klass, middle - kLinesAround, middle + kLinesAround)};
  if (listing.lines.empty()) {
    refuse("{} ends before line {}.", place.file, middle);
  }
  return listing;
}

// The heap.

TlabView Inspector::tlab() const {
  const heap::Tlab& tlab = selected_->tlab;
  return {address_of(tlab.start()),          address_of(tlab.top()),      address_of(tlab.end()),
          tlab.waste_limit().bytes(),        tlab.desired_size().bytes(), tlab.statistics().refills,
          tlab.statistics().slow_allocations};
}

HeapView Inspector::heap() {
  const heap::CollectorFacts facts = the_runtime().heap().collector_facts();
  HeapView view{{}, facts.young_collections, facts.full_collections};
  for (const heap::SpaceFacts& space : the_runtime().heap().spaces()) {
    view.spaces.push_back(
        {std::string(space.name), address_of(space.bottom), address_of(space.top), address_of(space.end)});
  }
  return view;
}

}  // namespace edenvm::vm::stepper
