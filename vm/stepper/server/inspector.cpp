#include "vm/stepper/server/inspector.hpp"

#include <algorithm>
#include <charconv>

#include "classfile/bytecode/instruction.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::Frame;
using runtime::the_runtime;

constinit jdk::JdkField<int64_t> thread_id(jdk::thread_class, "tid");
constinit jdk::JdkField<Object*> thread_name(jdk::thread_class, "name");
constinit jdk::JdkField<int32_t> thread_status(jdk::thread_class, "threadStatus");

const auto& all_threads() {
  return the_runtime().threads().all();
}

// A thread that is being attached has no object at first, and then one without a name.
int64_t id_of(const Thread& thread) {
  return thread.java_thread == nullptr ? 0 : thread_id.get(thread.java_thread);
}

std::string name_of_thread(const Thread& thread) {
  Object* name = thread.java_thread == nullptr ? nullptr : thread_name.get(thread.java_thread);
  return name == nullptr ? "" : printable(jdk::to_modified_utf8(name));
}

// The bits are JVMTI's.
std::string state_of(const Thread& thread) {
  constexpr std::pair<int32_t, const char*> kStates[] = {
      {0x400, "BLOCKED"}, {0x10, "WAITING"}, {0x20, "TIMED_WAITING"}, {0x2, "TERMINATED"}};
  const int32_t status = thread.java_thread == nullptr ? 0 : thread_status.get(thread.java_thread);
  for (const auto& [bit, name] : kStates) {
    if ((status & bit) != 0) {
      return name;
    }
  }
  return "RUNNABLE";
}

std::vector<Frame*> method_frames(const Thread& thread) {
  std::vector<Frame*> frames;
  for (Frame* frame = thread.top_frame; frame != nullptr; frame = frame->caller) {
    if (!frame->is_entry()) {
      frames.push_back(frame);
    }
  }
  return frames;
}

// When all are blocked, the program's own threads are of more interest than the JDK's daemons.
Thread& most_interesting_thread() {
  const auto found = std::ranges::find_if(
      all_threads(), [](const auto& thread) { return !thread->is_daemon && thread->top_frame != nullptr; });
  return found != all_threads().end() ? **found : *all_threads().front();
}

std::optional<uint64_t> parse_unsigned(std::string_view text) {
  const bool is_hex = text.starts_with("0x");
  uint64_t number = 0;
  const auto result = std::from_chars(text.begin() + (is_hex ? 2 : 0), text.end(), number, is_hex ? 16 : 10);
  return result.ec == std::errc() && result.ptr == text.end() ? std::optional(number) : std::nullopt;
}

Object* object_in(const Value& value) {
  if (!value.is_reference) {
    refuse("That is the {} {}, not an object.", value.type, value.text);
  }
  if (value.is_dead && value.bits == 0) {
    refuse("{} is dead: the method never reads it again, and it holds no object.", value.name);
  }
  return reinterpret_cast<Object*>(value.as_address());
}

}  // namespace

void Inspector::watch_collections() {
  the_runtime().add_root_source(*this);
}

void Inspector::visit_weak_roots(heap::RootVisitor& /*visitor*/) {
  objects_.forget_all();
}

Stop Inspector::describe(const Halt& halt) {
  halt_ = halt;
  objects_.forget_frame_objects();
  selected_ = halt.thread != nullptr ? halt.thread : &most_interesting_thread();
  Stop stop;
  if (const std::vector<Frame*> frames = method_frames(*selected_); !frames.empty()) {
    static_cast<Location&>(stop) = location(*frames.front());
  }
  stop.reason = halt.reason;
  stop.thread = name_of_thread(*selected_);
  stop.thread_id = id_of(*selected_);
  stop.breakpoint = halt.breakpoint;
  stop.phase = halt.report.phase;
  stop.outcome = halt.report.outcome;
  stop.object = address_of(halt.object.memory);
  stop.explanation = halt.report.explanation;
  objects_.remember(halt.filler);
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
}

std::vector<ThreadView> Inspector::threads() const {
  std::vector<ThreadView> views;
  for (const auto& thread : all_threads()) {
    if (thread->java_thread == nullptr) {
      continue;  // One of the VM's own, such as the timer of BiasedLockingStartupDelay.
    }
    const std::vector<Frame*> frames = method_frames(*thread);
    views.push_back({id_of(*thread), name_of_thread(*thread), state_of(*thread),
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
  location.file = printable(method.owner->file->source_file);
  if (!method.is_native()) {
    const classfile::Code& code = method.info->code;
    location.bci = static_cast<int>(frame.bci());
    location.opcode = classfile::info(classfile::Instruction(code.bytecode, frame.bci()).opcode()).mnemonic;
    location.instruction = classfile::disassemble(*method.owner->file, code, frame.bci());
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

Inspector::FramePosition Inspector::frame_at(int64_t depth) const {
  const std::vector<Frame*> frames = method_frames(*selected_);
  if (depth < 0 || depth >= std::ssize(frames)) {
    refuse("There is no frame {}: the thread has {}.", depth, frames.size());
  }
  return {frames[depth], depth == 0 ? frames[0]->end() : frames[depth - 1]->locals()};
}

std::vector<Value> Inspector::stack(int64_t depth) {
  const FramePosition position = frame_at(depth);
  std::vector<Value> values;
  for (const interpreter::TypedSlot& operand : frames_.operands(*position.frame, position.callee_locals)) {
    values.push_back(objects_.value(operand.descriptor, operand.value));
  }
  // The frame is still at `new`, so the dataflow does not count what that has pushed.
  if (halt_.report.phase == Phase::kPush && position.frame == halt_.thread->top_frame) {
    size_t slots = 0;
    for (const Value& value : values) {
      slots += value.type == "long" || value.type == "double" ? 2 : 1;
    }
    values.push_back(objects_.value("L", position.frame->stack()[slots]));
  }
  return values;
}

std::vector<Value> Inspector::locals(int64_t depth) {
  std::vector<Value> values;
  for (const interpreter::TypedSlot& local : frames_.locals(*frame_at(depth).frame)) {
    Value& value = values.emplace_back(objects_.value(local.descriptor, local.value));
    value.name = local.name.empty() ? fmt::format("local{}", local.index) : printable(local.name);
    value.is_dead = local.is_dead;
    if (local.is_dead && value.bits == 0) {
      value.text = "nothing";
    }
  }
  return values;
}

// Objects.

ObjectView Inspector::object(std::string_view reference, Object* last_made) {
  const Unfinished& unfinished = halt_.object;
  if (unfinished.memory != nullptr &&
      (reference.empty() || parse_unsigned(reference) == address_of(unfinished.memory))) {
    return objects_.view(unfinished);
  }
  const std::string_view name = reference.substr(0, reference.find_first_of(".["));
  Object* start = name.empty() ? object_being_made(last_made) : object_named(name);
  return objects_.view(follow_path(start, reference.substr(name.size())));
}

Object* Inspector::object_being_made(Object* last_made) {
  const Frame& frame = *frame_at(0).frame;
  if (location(frame).opcode == "new") {
    refuse("This `new` has taken no memory so far. `phase` runs its next part.");
  }
  if (frame.method->is_constructor()) {
    return object_named("this");
  }
  if (last_made == nullptr) {
    refuse("No object is being made. Name one by a local, `top`, a position on the stack or an address.");
  }
  return last_made;
}

Object* Inspector::object_named(std::string_view name) {
  constexpr uint64_t kMostOperands = 0x10000;
  const std::optional<uint64_t> number = parse_unsigned(name);
  if (number && (name.starts_with("0x") || *number >= kMostOperands)) {
    return objects_.object_at(*number);
  }
  const std::vector<Value> variables = locals(0);
  if (const auto local = std::ranges::find(variables, name, &Value::name); local != variables.end()) {
    return object_in(*local);
  }
  if (!number && name != "top") {
    refuse("There is no local {} here. `locals` lists them.", printable(name));
  }
  const std::vector<Value> operands = stack(0);
  const uint64_t position = number.value_or(operands.size() - 1);
  if (position >= operands.size()) {
    refuse("The operand stack has no {}: it holds {} values.", name, operands.size());
  }
  return object_in(operands[position]);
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
