#include "vm/stepper/server/watches.hpp"

#include <algorithm>

#include "heap/collector/evacuation.hpp"
#include "interpreter/invalidation.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/stepper/server/heap_facts.hpp"
#include "vm/stepper/server/plan.hpp"
#include "vm/stepper/server/threads.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::MarkEvent;
using runtime::the_runtime;
using State = heap::MarkWord::State;

std::string_view spoken(std::string_view space) {
  if (space == "from" || space == "to") {
    return "a survivor space";
  }
  return space == "old" ? "the old generation" : space;
}

heap::MarkStyle style() {
  return runtime::object_model.mark_style();
}

std::string_view how_held(heap::MarkWord mark) {
  if (mark.is(State::kBiased)) {
    return "the bias names that thread, so the mark word does not change";
  }
  if (mark.is(State::kInflated)) {
    return "it owns the monitor";
  }
  return mark.is_displaced(style())
             ? "the mark word points to a lock record on that thread's stack, which keeps the old mark"
             : "only the mark word's two low bits change, and the thread notes the object among its own "
               "locks";
}

std::string_view how_left(heap::MarkWord mark) {
  switch (mark.state()) {
    case State::kBiased: return "the bias stays";
    case State::kInflated: return "the monitor stays until a collection finds it idle";
    case State::kStackLocked: return "an outer lock of that thread still holds it";
    default:
      return style() == heap::MarkStyle::kStackLocking ? "the old mark is back in the header"
                                                       : "the low bits are 01 again";
  }
}

std::pair<WatchEvent, std::string> describe(MarkEvent event, heap::MarkWord mark, const std::string& thread) {
  switch (event) {
    case MarkEvent::kHashed:
      return {WatchEvent::kHashed,
              fmt::format("hashed: its identity hash, {:#x}, is now in {}", resting_mark(mark).hash(style()),
                          mark.is_displaced(style()) ? "the mark that its monitor keeps" : "the mark word")};
    case MarkEvent::kLocked:
      return {WatchEvent::kLocked, fmt::format("locked by thread {}: {}", thread, how_held(mark))};
    case MarkEvent::kUnlocked:
      return {WatchEvent::kUnlocked, fmt::format("unlocked by thread {}: {}", thread, how_left(mark))};
    case MarkEvent::kBiased:
      return {WatchEvent::kBiased,
              fmt::format("biased to thread {}, whose later locks will need no CAS", thread)};
    case MarkEvent::kRevoked:
      return {WatchEvent::kRevoked,
              fmt::format("stripped of its bias: thread {} needs the mark word, and has revoked it", thread)};
    case MarkEvent::kInflated: break;
  }
  return {
      WatchEvent::kInflated,
      fmt::format("inflated by thread {}: the mark word now points to a monitor, in which threads can wait",
                  thread)};
}

}  // namespace

void report_next_instruction(Thread& thread) {
  interpreter::deoptimize_frames(thread);
  thread.stepped_up_to = kAllFrames;
}

void Watches::subscribe() {
  the_runtime().add_observer(*this);
  the_runtime().add_listener(*this);
}

// Requests.

Breakpoint Watches::add(int id, Object* object, bool stops) {
  if (runtime::FrameStore::holds(object)) {
    refuse("That object lives in its frame: it is never moved or locked, and ends when the method returns.");
  }
  entries_.push_back(
      {id, stops, the_runtime().weak_roots().add(object), type_name_of(runtime::klass_of(object))});
  return {id, fmt::format("Watch {0} follows the {1} at {2:#x}, which you can now call ${0}.", id,
                          entries_.back().type, address_of(object))};
}

bool Watches::remove(int id) {
  const auto found = std::ranges::find(entries_, id, &Entry::id);
  if (found == entries_.end()) {
    return false;
  }
  the_runtime().weak_roots().remove(found->root);
  entries_.erase(found);
  const std::lock_guard lock(events_mutex_);
  std::erase_if(events_, [&](const Event& event) { return event.id == id; });
  return true;
}

std::vector<Breakpoint> Watches::list() const {
  std::vector<Breakpoint> list;
  for (const Entry& entry : entries_) {
    if (entry.stops) {
      list.push_back({entry.id, fmt::format("Watch {} on the {}{}.", entry.id, entry.type,
                                            *entry.root == nullptr
                                                ? " that has been collected"
                                                : fmt::format(" at {:#x}", address_of(*entry.root)))});
    }
  }
  return list;
}

const Watches::Entry& Watches::entry_with(int id) const {
  const auto found = std::ranges::find(entries_, id, &Entry::id);
  if (found == entries_.end()) {
    refuse("There is no watch {}. `breakpoints` lists them.", id);
  }
  return *found;
}

bool Watches::is_alive(int id) const {
  return *entry_with(id).root != nullptr;
}

Object* Watches::object_of(int id) const {
  if (!is_alive(id)) {
    refuse("That {} has died, and has been collected.", entry_with(id).type);
  }
  return *entry_with(id).root;
}

// Events.

bool Watches::wants_locks() const {
  return std::ranges::any_of(entries_, &Entry::stops);
}

void Watches::queue(Event event) {
  if (Thread* thread = Thread::current()) {
    event.thread = thread;
    report_next_instruction(*thread);
  }
  const std::lock_guard lock(events_mutex_);
  events_.push_back(std::move(event));
}

bool Watches::has_event_for(const Thread& thread) const {
  if (entries_.empty()) {
    return false;
  }
  const std::lock_guard lock(events_mutex_);
  return std::ranges::any_of(events_, [&](const Event& event) { return event.is_for(thread); });
}

Halt Watches::take_event(Thread& thread) {
  const std::lock_guard lock(events_mutex_);
  const auto oldest = std::ranges::find_if(events_, [&](const Event& event) { return event.is_for(thread); });
  Halt halt = halt_for(*oldest, thread);
  events_.erase(oldest);
  return halt;
}

Halt Watches::halt_for(const Event& event, Thread& thread) const {
  const Entry& entry = entry_with(event.id);
  return {.thread = &thread,
          .reason = StopReason::kWatch,
          .report = {.explanation =
                         fmt::format("Watch {}: the {} was {}.", entry.id, entry.type, event.sentence)},
          .breakpoint = entry.id,
          .event = event.kind,
          .watched = *entry.root};
}

void Watches::thread_leaving(Thread& thread) {
  const std::lock_guard lock(events_mutex_);
  for (Event& event : events_) {
    event.thread = event.thread == &thread ? nullptr : event.thread;
  }
}

void Watches::mark_changed(Object* object, MarkEvent event) {
  for (const Entry& entry : entries_) {
    if (entry.stops && *entry.root == object) {
      auto [kind, sentence] = describe(event, object->mark(), name_of(*Thread::current()));
      queue({entry.id, kind, std::move(sentence)});
    }
  }
}

// Collections.

void Watches::collection_began(const heap::Collection& collection) {
  tenuring_threshold_ = collection.before.facts.tenuring_threshold;
  for (Entry& entry : entries_) {
    entry.original = entry.stops ? *entry.root : nullptr;
    if (entry.original != nullptr) {
      entry.space = space_of(entry.original);
      entry.age = resting_mark(entry.original->mark()).age();
    }
  }
}

Watches::Event Watches::event_of_copy(const Entry& entry, Object* copy) const {
  if (space_of(copy) != "old") {
    return {
        entry.id, WatchEvent::kCopied,
        fmt::format("copied from {}, age {}",
                    entry.space == "eden" ? "eden to the survivor space" : "one survivor space to the other",
                    resting_mark(copy->mark()).age())};
  }
  const heap::Reason reason =
      entry.age >= tenuring_threshold_
          ? heap::Reason{heap::Rule::kTenured, entry.age, tenuring_threshold_}
          : heap::Reason{heap::Rule::kSurvivorOverflow, 0, the_heap().space("to").capacity()};
  return {entry.id, WatchEvent::kPromoted, heap::describe(reason)};
}

std::optional<Halt> Watches::take_forwarding(Thread& thread, const CollectionPhases& collection) {
  for (Entry& entry : entries_) {
    Object* copy =
        entry.original != nullptr ? heap::forwardee(runtime::object_model, entry.original) : nullptr;
    if (copy == nullptr || copy == entry.original) {
      continue;  // One for which there was no room forwards to itself.
    }
    Halt halt = halt_for(event_of_copy(entry, copy), thread);
    halt.watched = std::exchange(entry.original, nullptr);
    halt.report.phase = Phase::kForward;
    halt.report.explanation += fmt::format(
        " The copy is at {:#x}{}. The original's mark word now holds that address and the bits 11, so that "
        "every other "
        "reference finds the copy.",
        address_of(copy), collection.describe_plab(copy));
    return halt;
  }
  return std::nullopt;
}

void Watches::collection_ended(const heap::Collection& collection) {
  for (Entry& entry : entries_) {
    Object* original = std::exchange(entry.original, nullptr);
    Object* now = *entry.root;
    if (original == nullptr || now == original) {
      continue;
    }
    if (now == nullptr) {
      queue(
          {entry.id, WatchEvent::kCollected,
           fmt::format("collected: a {} collection found nothing that holds it, and its memory in {} is free",
                       collection.is_young() ? "young" : "full", spoken(entry.space))});
    } else if (collection.is_young()) {
      queue(event_of_copy(entry, now));
    } else {
      queue({entry.id, WatchEvent::kCompacted,
             fmt::format("compacted: a full collection slid it from {:#x} in {} to {:#x} in {}",
                         address_of(original), spoken(entry.space), address_of(now), spoken(space_of(now)))});
    }
  }
}

}  // namespace edenvm::vm::stepper
