#include "vm/stepper/server/new_phases.hpp"

#include "heap/object/mark_description.hpp"
#include "vm/stepper/server/heap_facts.hpp"

namespace edenvm::vm::stepper {
namespace {

std::string shortage(size_t needed, const heap::Tlab& tlab) {
  return tlab.start() == nullptr
             ? fmt::format("{} bytes needed, and this thread has no TLAB", needed)
             : fmt::format("{} bytes needed, {} left in the TLAB", needed, tlab.free().bytes());
}

std::string_view relation(heap::Words free, heap::Words limit) {
  if (free == limit) {
    return "just at";
  }
  return free < limit ? "under" : "over";
}

// The start of a sentence.
std::string before_klass(Object* object, bool is_array) {
  const heap::ObjectModel& model = runtime::object_model;
  if (model.uses_handles()) {
    return fmt::format(
        "The free handle at {:#x} gets the addresses of the object and its class, and bytes 12 to 15 get the "
        "handle's number. The",
        address_of(&model.handle_of(object)));
  }
  return model.compressed_klasses() && !is_array ? "Bytes 12 to 15 are zeroed, and the" : "The";
}

}  // namespace

PhaseReport report_resolved(const Klass& klass) {
  return {.phase = Phase::kResolve,
          .explanation =
              fmt::format("The constant pool held only the name {}: the class is now loaded, and the pool "
                          "remembers it.",
                          type_name_of(klass))};
}

PhaseReport report_initialized(Klass& klass) {
  return {.phase = Phase::kInitialize,
          .explanation = fmt::format("{} was not initialised yet: {}.", name_of(klass),
                                     klass.find_method("<clinit>", "()V") != nullptr
                                         ? "its static initialiser has now run"
                                         : "now it is, with no static initialiser of its own to run")};
}

PhaseReport report_pushed(const Klass& klass) {
  if (klass.is_array()) {
    return {.phase = Phase::kPush,
            .explanation =
                "The reference is on the operand stack. An array has no constructor, so it is complete."};
  }
  return {.phase = Phase::kPush,
          .explanation =
              fmt::format("The reference is on the operand stack, but no constructor has run yet{}.",
                          klass.has_finalizer ? ", and Object.<init> will register the finalizer" : "")};
}

PhaseReport report_cloned(const Klass& klass) {
  return {.phase = Phase::kCopyFields,
          .explanation = fmt::format(
              "The original's {} are copied over the zeroes. The header is the clone's own, and no "
              "constructor runs.",
              klass.is_array() ? "elements" : "fields")};
}

// Those of a creation are the names in docs/new.md. Those of a collection are from the Serial collector of
// JDK 8.
std::string_view hotspot_name_of(Phase phase) {
  switch (phase) {
    case Phase::kNone: break;
    case Phase::kResolve: return "is_unresolved_klass";
    case Phase::kInitialize: return "is_initialized";
    case Phase::kStack: return "none";
    case Phase::kTlab: return "tlab().allocate";
    case Phase::kEdenCas: return "cmpxchg_ptr";
    case Phase::kSlowPath: return "InterpreterRuntime::_new";
    case Phase::kZero: return "need_zero";
    case Phase::kMark: return "prototype_header";
    case Phase::kLength: return "set_length";
    case Phase::kKlass: return "set_klass";
    case Phase::kPush: return "SET_STACK_OBJECT";
    case Phase::kCopyFields: return "JVM_Clone";
    case Phase::kRetireTlabs: return "ensure_parsability";
    case Phase::kRoots: return "process_roots";
    case Phase::kDirtyCards: return "younger_refs_iterate";
    case Phase::kForward: return "forward_to";
    case Phase::kCopy: return "evacuate_followers";
    case Phase::kSwap: return "swap_spaces";
    case Phase::kMarkLive: return "mark_sweep_phase1";
    case Phase::kCompact: return "mark_sweep_phase4";
    case Phase::kSweep: return "sweepWork";
  }
  return "";
}

void NewPhases::follow(Thread& thread, const heap::Request& request) {
  progress_ = {};
  progress_.object = {.klass = &static_cast<const Klass&>(request.klass),
                      .size = request.size,
                      .length = request.array_length};
  thread_ = &thread;
}

// Each report may end the following, so whatever comes after one looks again.
void NewPhases::report(const PhaseReport& report) {
  if (is_followed()) {
    progress_.last_outcome = report.outcome;
    handler_.phase_ended(*thread_, report);
  }
}

void NewPhases::placed_in_frame(Word* memory) {
  if (is_followed()) {
    progress_.object.memory = Object::at(memory);
    report({.phase = Phase::kStack,
            .explanation =
                fmt::format("{} bytes needed, and the object cannot outlive this frame: it takes its place "
                            "in the frame, and the TLAB is not asked.",
                            needed())});
  }
}

// The TLAB.

void NewPhases::tlab_hit(const heap::Tlab& tlab, Word* memory) {
  if (is_followed()) {
    progress_.object.memory = Object::at(memory);
    report({Phase::kTlab, Outcome::kHit,
            fmt::format("{} bytes needed, {} left in the TLAB: bump its top, with no lock and no CAS.",
                        needed(), tlab.free().bytes() + needed())});
  }
}

void NewPhases::tlab_missed(const heap::Tlab& tlab, const heap::MissDecision& decision) {
  if (!is_followed()) {
    return;
  }
  std::string text = shortage(needed(), tlab);
  if (tlab.start() != nullptr) {
    text += fmt::format(", {} the waste limit of {}", relation(decision.free, decision.waste_limit),
                        decision.waste_limit.bytes());
  }
  switch (decision.action) {
    case heap::MissAction::kRefill:
      progress_.miss = {Phase::kTlab, Outcome::kRefill, text + ": refill"};
      break;
    case heap::MissAction::kKeep:
      progress_.miss = {Phase::kTlab, Outcome::kKeep, text + ": keep the TLAB, allocate outside it"};
      break;
    case heap::MissAction::kRetire:
      progress_.miss = {Phase::kTlab, Outcome::kRetire, text + ": eden is too full for a refill"};
      break;
  }
  progress_.wants_tlab = decision.action == heap::MissAction::kRefill;
}

void NewPhases::tlab_retired(Word* filler, Words waste) {
  if (is_followed() && progress_.miss) {
    progress_.filler = Object::at(filler);
    progress_.miss->explanation +=
        fmt::format(", and a {}-byte filler at {:#x} closes the old TLAB", waste.bytes(), address_of(filler));
  }
}

void NewPhases::report_miss() {
  const heap::Tlab& tlab = thread_.load()->tlab;
  if (std::optional<PhaseReport> miss = std::exchange(progress_.miss, std::nullopt)) {
    if (miss->outcome == Outcome::kKeep) {
      miss->explanation += fmt::format(", and raise the limit to {}", tlab.waste_limit().bytes());
    }
    miss->explanation += ".";
    report(*miss);
  } else if (progress_.last_outcome == Outcome::kNone && the_heap().options().tlab.use_tlab) {
    report(
        {Phase::kTlab, Outcome::kBypass,
         shortage(needed(), tlab) + ": in JDK 8's order `new` does not refill, but goes straight to eden."});
  }
}

// Eden.

void NewPhases::top_loaded(Word* top, Words size) {
  if (is_followed()) {
    report_miss();
  }
  if (!is_followed()) {
    return;
  }
  const Words free = Words::between(top, the_heap().eden().end());
  if (size <= free) {
    progress_.loaded_top = top;
    progress_.race_note = handler_.before_cas(*thread_);
    return;
  }
  progress_.wants_tlab = false;
  // The allocator may look at a full eden twice in a row.
  if (progress_.last_outcome != Outcome::kEdenFull) {
    report({Phase::kEdenCas, Outcome::kEdenFull,
            fmt::format("{} bytes needed, {} left in eden: it is full, so there is no CAS to try.",
                        size.bytes(), free.bytes())});
  }
}

void NewPhases::cas_lost(Word* found_top) {
  if (is_followed()) {
    report({Phase::kEdenCas, Outcome::kLost,
            fmt::format(
                "The CAS expected eden's top at {:#x}, but another thread had moved it to {:#x}: retry from "
                "there.",
                address_of(progress_.loaded_top), address_of(found_top))});
  }
}

void NewPhases::cas_won(Word* memory, Words /*size*/) {
  if (is_followed() && !progress_.wants_tlab) {
    report_cas_won(memory, fmt::format("{} bytes for this object alone", needed()));
  }
}

void NewPhases::tlab_refilled(const heap::Tlab& tlab) {
  if (is_followed()) {
    const Words size = Words::between(tlab.start(), tlab.end()) + heap::Tlab::kReserve;
    report_cas_won(tlab.start(),
                   fmt::format("a new TLAB of {} bytes, {}of which the object has the first {}", size.bytes(),
                               tlab.has_zeroed(tlab.start()) ? "zeroed whole, " : "", needed()));
  }
}

void NewPhases::report_cas_won(Word* memory, const std::string& prize) {
  progress_.object.memory = Object::at(memory);
  report({Phase::kEdenCas, Outcome::kWon,
          fmt::format("One CAS on eden's top took {}{}.", prize, progress_.race_note)});
}

// The slow path.

void NewPhases::slow_path_entered(Words /*size*/) {
  if (is_followed()) {
    progress_.collections = collection_count();
    report_miss();
  }
}

void NewPhases::slow_path_left(Word* memory) {
  if (!is_followed()) {
    return;
  }
  const std::string effort = counted(collection_count() - progress_.collections, "collection");
  progress_.filler = nullptr;
  if (memory == nullptr) {
    report(
        {Phase::kSlowPath, Outcome::kOutOfMemory,
         fmt::format("After {} no space has room for {} bytes: the heap is exhausted.", effort, needed())});
    return;
  }
  progress_.object.memory = Object::at(memory);
  report({Phase::kSlowPath, Outcome::kFound,
          fmt::format(
              "Eden could not take the object, so the slow path found {} bytes in \"{}\", after {} ({}).",
              needed(), space_of(memory), effort, heap::describe(thread_.load()->tlab.slow_path_reason()))});
}

// The object.

void NewPhases::zeroed(Object* /*object*/) {
  if (!is_followed()) {
    return;
  }
  const size_t header = runtime::object_model.min_object_size().bytes();
  const size_t body = needed() - header;
  report({.phase = Phase::kZero,
          .explanation =
              body == 0
                  ? fmt::format("There is nothing to zero: the header's phases write all {} bytes.", header)
                  : fmt::format("The {} bytes after the first {} are zeroed, so that each {} "
                                "starts at its default value.",
                                body, header, progress_.object.klass->is_array() ? "element" : "field")});
}

void NewPhases::mark_written(Object* object) {
  if (is_followed()) {
    const bool is_compact = runtime::object_model.has_compact_headers();
    progress_.object.has_mark = true;
    progress_.object.has_klass = is_compact && !progress_.object.klass->is_array();
    report({.phase = Phase::kMark,
            .explanation = fmt::format(
                "The mark word is a copy of the class's prototype, {:#x} ({}).{}", object->mark().bits(),
                heap::describe(object->mark(), runtime::object_model),
                is_compact ? " Its top 22 bits are the klass, so this one store writes the whole header."
                           : "")});
  }
}

void NewPhases::gap_written(Object* /*object*/) {
  if (is_followed() && progress_.object.klass->is_array()) {
    const bool is_compact = runtime::object_model.has_compact_headers();
    progress_.object.has_length = true;
    progress_.object.has_klass = is_compact;
    report({.phase = Phase::kLength,
            .explanation =
                fmt::format("The length, {}, goes in {} the klass, because a collector needs both to know "
                            "an array's size.",
                            progress_.object.length, is_compact ? "beside" : "before")});
  }
}

void NewPhases::klass_written(Object* object) {
  if (is_followed() && !runtime::object_model.has_compact_headers()) {
    progress_.object.has_klass = true;
    report({.phase = Phase::kKlass,
            .explanation =
                fmt::format("{} klass pointer goes in last, because it turns the memory into an object.",
                            before_klass(object, progress_.object.klass->is_array()))});
  }
}

}  // namespace edenvm::vm::stepper
