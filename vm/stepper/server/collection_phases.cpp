#include "vm/stepper/server/collection_phases.hpp"

#include <algorithm>

#include "runtime/threads/thread_list.hpp"
#include "vm/stepper/server/heap_facts.hpp"

namespace edenvm::vm::stepper {
namespace {

using heap::CollectionStep;

Phase phase_of(CollectionStep step) {
  switch (step) {
    case CollectionStep::kRoots: return Phase::kRoots;
    case CollectionStep::kDirtyCards: return Phase::kDirtyCards;
    case CollectionStep::kCopy: return Phase::kCopy;
    case CollectionStep::kSwap: return Phase::kSwap;
    case CollectionStep::kMarkLive: return Phase::kMarkLive;
    case CollectionStep::kCompact: return Phase::kCompact;
    case CollectionStep::kSweep: break;
  }
  return Phase::kSweep;
}

PhaseReport report_retirement() {
  size_t buffers = 0;
  heap::Words unused;
  for (const auto& thread : runtime::the_runtime().threads().all()) {
    if (thread->tlab.start() != nullptr) {
      ++buffers;
      unused += thread->tlab.free() + heap::Tlab::kReserve;
    }
  }
  return {.phase = Phase::kRetireTlabs,
          .explanation =
              buffers == 0
                  ? "No thread has a TLAB, so there is none to retire."
                  : fmt::format("Each thread gives up its TLAB: {} in all. Fillers cover the {} bytes that "
                                "were unused, so that eden can be walked from object to object.",
                                buffers, unused.bytes())};
}

// What the rules have decided in this collection.
std::string describe_placements() {
  std::string text;
  for (const heap::Placement& placement : the_heap().placements()) {
    text += fmt::format(" {} of {} bytes: {}.", counted(placement.tally.objects, "object"),
                        placement.tally.size.bytes(), heap::describe(placement.reason));
  }
  return text;
}

std::string describe_swap() {
  const heap::HeapState now = the_heap().state();
  if (now.of("eden").used != 0) {
    return "The survivor spaces swap their names, but eden stays in use: the old generation had no room for "
           "some "
           "objects. A full collection follows.";
  }
  return fmt::format(
      "Eden and the old from-space count as empty, though nothing is erased. The survivor spaces swap their "
      "names, so "
      "the {} bytes of survivors are now in \"from\". The next tenuring threshold is {}.",
      now.of("from").used, now.facts.tenuring_threshold);
}

}  // namespace

bool scavenges_in_parallel() {
  const heap::CollectorKind collector = the_heap().options().collector;
  return collector == heap::CollectorKind::kParallel || collector == heap::CollectorKind::kConcMarkSweep;
}

std::string CollectionPhases::pause_began(const heap::Pause& pause) {
  retirement_ = report_retirement();
  const heap::Occupancy eden = pause.before.of("eden");
  return fmt::format("All threads have stopped for a collection ({}), with {} of eden's {} bytes in use.",
                     heap::name_of(pause.cause), eden.used, eden.capacity);
}

std::optional<PhaseReport> CollectionPhases::collection_began(const heap::Collection& collection) {
  before_ = collection.before;
  dirty_cards_ = the_heap().dirty_cards();
  plabs_.clear();
  return std::exchange(retirement_, std::nullopt);
}

PhaseReport CollectionPhases::step_ended(CollectionStep step) {
  return {.phase = phase_of(step), .explanation = describe_step(step)};
}

// A worker's buffer counts whole, so only a serial scavenge has exact figures before its end.
std::string CollectionPhases::copied_so_far() const {
  if (scavenges_in_parallel()) {
    return fmt::format("The worker has taken {} so far, to copy into without a lock.",
                       counted(plabs_.size(), "PLAB"));
  }
  const heap::HeapState now = the_heap().state();
  return fmt::format("So far {} bytes are in to-space, and {} have been promoted.", now.of("to").used,
                     now.of("old").used - before_.of("old").used);
}

std::string CollectionPhases::describe_step(CollectionStep step) {
  switch (step) {
    case CollectionStep::kRoots:
      return "Each young object that a root holds, such as a local or a class, is copied, and the root is "
             "pointed at "
             "the copy. " +
             copied_so_far();
    case CollectionStep::kDirtyCards:
      return fmt::format(
          "A card is 512 bytes of the older spaces, and is dirty if it may refer to a young object. The "
          "collector searches "
          "{}, and nothing else there. {}",
          counted(dirty_cards_, "dirty card"),
          scavenges_in_parallel() ? "The references that it finds are queued for the worker."
                                  : "The young objects that they hold are copied. " + copied_so_far());
    case CollectionStep::kCopy:
      return "Whatever the copies refer to is copied in turn, until nothing is left. Dead objects are never "
             "looked at." +
             describe_placements();
    case CollectionStep::kSwap: return describe_swap();
    case CollectionStep::kMarkLive:
      return "Each object that can be reached from the roots, in any space, is marked in a bitmap beside the "
             "heap. Nothing "
             "has moved yet.";
    case CollectionStep::kCompact:
      return fmt::format(
          "The marked objects slide down into the old generation, keeping their order, and each reference is "
          "updated. The heap's use goes from {} to {} bytes.",
          before_.whole().used, the_heap().state().whole().used);
    case CollectionStep::kSweep: break;
  }
  return fmt::format(
      "Nothing moves: each run of dead objects in the old generation becomes a free chunk. Its use goes from "
      "{} "
      "to {} bytes.",
      before_.of("old").used, the_heap().state().of("old").used);
}

std::string CollectionPhases::describe_end(const heap::Pause& pause) {
  return fmt::format("The {} collection is over. The heap's use has gone from {} to {} bytes.",
                     pause.was_full() ? "full" : "young", pause.before.whole().used,
                     pause.after.whole().used);
}

std::string CollectionPhases::describe_plab(const Object* copy) const {
  const auto* word = reinterpret_cast<const heap::Word*>(copy);
  const auto plab = std::ranges::find_if(
      plabs_, [&](const Plab& each) { return each.start <= word && word < each.start + each.size; });
  return plab == plabs_.end() ? ""
                              : fmt::format(", in the worker's PLAB of {} bytes at {:#x}", plab->size.bytes(),
                                            address_of(plab->start));
}

}  // namespace edenvm::vm::stepper
