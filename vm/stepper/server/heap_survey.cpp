#include "vm/stepper/server/heap_survey.hpp"

#include <algorithm>
#include <map>

#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/heap_walk.hpp"
#include "vm/stepper/server/collection_phases.hpp"
#include "vm/stepper/server/heap_facts.hpp"
#include "vm/stepper/server/threads.hpp"

namespace edenvm::vm::stepper {
namespace {

using heap::Word;
using heap::Words;
using runtime::object_model;

std::pair<Word*, Word*> range_of(const Inspector& inspector, std::string_view name) {
  if (name == "tlab") {
    const heap::Tlab& tlab = inspector.selected().tlab;
    return {tlab.start(), tlab.start() == nullptr ? nullptr : tlab.end() + heap::Tlab::kReserve};
  }
  const Phase phase = inspector.halt().report.phase;
  if (scavenges_in_parallel() && (phase == Phase::kRoots || phase == Phase::kForward) &&
      (name == "to" || name == "old")) {
    refuse("The worker's buffers there have no fillers yet. It can be walked from the phase `copy` on.");
  }
  std::string names = "tlab";
  for (const heap::SpaceFacts& space : the_heap().spaces()) {
    if (space.name == name) {
      return {space.bottom, space.top};
    }
    names += fmt::format(", {}", space.name);
  }
  refuse("There is no space \"{}\". This heap has: {}.", printable(name), names);
}

// The stretches that have no header from which to tell their size.
std::map<Address, HeapEntry> headless_entries(const Halt& halt) {
  std::map<Address, HeapEntry> entries;
  for (const auto& thread : runtime::the_runtime().threads().all()) {
    if (const heap::Tlab& tlab = thread->tlab; tlab.start() != nullptr) {
      entries[address_of(tlab.top())] = {address_of(tlab.top()), (tlab.free() + heap::Tlab::kReserve).bytes(),
                                         "tlab-free", ""};
    }
  }
  if (const Unfinished& object = halt.object; object.memory != nullptr && !object.has_klass) {
    entries[address_of(object.memory)] = {address_of(object.memory), object.size.bytes(), "unfinished",
                                          name_of(*object.klass)};
  }
  return entries;
}

HeapEntry entry_of(Object* object) {
  const uint64_t size = object_model.size(object).bytes();
  if (the_heap().is_filler(object)) {
    return {address_of(object), size, the_heap().is_free_chunk(object) ? "free-chunk" : "filler", ""};
  }
  return {address_of(object), size, "object", name_of(runtime::klass_of(object))};
}

// The walk knows only the method of a local, which the frames can improve on.
std::string describe_root(Inspector& inspector, const jdk::HeapWalk& walk, Object* object) {
  std::string root = printable(walk.describe(walk.chain_of(object)));
  for (const jdk::HeapWalk::Root& each : walk.roots()) {
    if (each.object != object || each.depth < 0 || root.starts_with("static ")) {
      continue;
    }
    Frame& frame = *method_frames(*each.thread).at(each.depth);
    const std::vector<Value> locals = inspector.locals(frame);
    const auto local = std::ranges::find_if(
        locals, [&](const Value& value) { return value.is_reference && value.bits == address_of(object); });
    return fmt::format("{} in {}, thread {}",
                       local != locals.end() ? "local variable " + local->name : "an operand",
                       name_of(*frame.method), name_of(*each.thread));
  }
  return root;
}

}  // namespace

std::vector<HeapEntry> walk_space(Inspector& inspector, std::string_view space, Address from, uint64_t most) {
  const std::map<Address, HeapEntry> headless = headless_entries(inspector.halt());
  // A collection frees the handles of dead objects before it frees their memory.
  const bool can_be_read = !object_model.uses_handles() || inspector.halt().setting != Setting::kInCollection;
  std::vector<HeapEntry> entries;
  for (auto [at, end] = range_of(inspector, space); at < end && entries.size() < most;) {
    const auto known = headless.find(address_of(at));
    const Words size =
        known != headless.end() ? Words::holding(known->second.size) : object_model.size(Object::at(at));
    if (address_of(at + size) > from) {
      entries.push_back(known != headless.end() ? known->second : entry_of(Object::at(at)));
      if (known == headless.end() && can_be_read) {
        inspector.objects().remember(Object::at(at));
      }
    }
    at = at + size;
  }
  return entries;
}

std::vector<std::string> references_to(Inspector& inspector, Object* object) {
  constexpr size_t kShownAtEachEnd = 10;
  const Halt& halt = inspector.halt();
  if (halt.setting == Setting::kInCollection && halt.report.phase != Phase::kNone &&
      halt.report.phase != Phase::kRetireTlabs) {
    refuse("Objects are in transit. Ask before the collection's second phase, or after its end.");
  }
  if (runtime::FrameStore::holds(object)) {
    return {"the frame in which it lives"};
  }
  if (object == halt.object.memory) {
    return {"the thread that is making it"};
  }
  const jdk::HeapWalk walk;
  if (walk.chain_of(object) == jdk::HeapWalk::Chain::kUnreachable) {
    return {};
  }
  const std::vector<Object*> path = walk.path_to(object);
  std::vector<std::string> references;
  for (size_t index = 0; index < path.size(); ++index) {
    if (index == kShownAtEachEnd && path.size() > 2 * kShownAtEachEnd + 1) {
      references.push_back(fmt::format("{} more references", path.size() - 2 * kShownAtEachEnd));
      index = path.size() - kShownAtEachEnd;
    }
    references.push_back(index == 0
                             ? describe_root(inspector, walk, path[0])
                             : printable(jdk::HeapWalk::describe_reference(path[index - 1], path[index])));
  }
  return references;
}

}  // namespace edenvm::vm::stepper
