// What follows a TLAB miss: the refill-waste rule, and the race for eden's top.
#pragma once

#include "heap/allocation/request.hpp"
#include "heap/allocation/tlab.hpp"
#include "heap/heap.hpp"
#include "heap/space/bump_space.hpp"

namespace edenvm::heap {

// Takes the object alone from eden, leaving the TLAB as it is.
template <class Observer>
Word* allocate_outside_tlab(BumpSpace& eden, Tlab& tlab, Words size, Observer& observer) {
  Word* memory = eden.claim(size, observer);
  if (memory != nullptr) {
    tlab.count_outside(size);
  }
  return memory;
}

// Applies the refill-waste rule. Returns the start of a new TLAB, or null if the object is to go outside.
template <class Observer>
Word* allocate_in_new_tlab(BumpSpace& eden, Tlab& tlab, Words size, Observer& observer) {
  const MissDecision decision = tlab.decide(size, eden.free());
  observer.tlab_missed(tlab, decision);
  if (decision.action == MissAction::kKeep) {
    tlab.keep();
    return nullptr;
  }

  if (Word* remainder = tlab.top()) {
    const Words waste = tlab.retire_for_refill();
    observer.tlab_retired(remainder, waste);
  }
  Word* buffer = decision.action == MissAction::kRefill ? eden.claim(decision.new_size, observer) : nullptr;
  if (buffer != nullptr) {
    tlab.refill(buffer, decision.new_size, size);
    observer.tlab_refilled(tlab);
  }
  return buffer;
}

// Returns null if eden is full, or if the object is too large to be welcome there.
template <class Observer>
[[gnu::noinline]] Word* allocate_in_eden(Heap& heap, Tlab& tlab, Words size, Creator creator,
                                         Observer& observer) {
  if (tlab.is_sealed()) [[unlikely]] {
    heap.count_towards_collection();
    if (Word* memory = tlab.bump_past_seal(size)) {
      observer.tlab_hit(tlab, memory);
      return memory;
    }
  }

  const TlabOptions& options = heap.options().tlab;
  BumpSpace& eden = heap.eden();

  // JDK 8's `new` has a CAS of its own and never refills. JDK 17's keeps that CAS for -XX:-UseTLAB.
  if (creator == Creator::kNew && !(options.use_tlab && options.refill_tlab_on_new)) {
    if (Word* memory = allocate_outside_tlab(eden, tlab, size, observer)) {
      return memory;
    }
  }
  if (options.use_tlab) {
    if (Word* memory = allocate_in_new_tlab(eden, tlab, size, observer)) {
      return memory;
    }
  }
  return heap.is_pretenured(size) ? nullptr : allocate_outside_tlab(eden, tlab, size, observer);
}

}  // namespace edenvm::heap
