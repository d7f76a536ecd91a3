// What follows a TLAB miss: the refill-waste rule, which decides what to ask of eden, and the slow path.
#pragma once

#include "heap/allocation/observer.hpp"
#include "heap/allocation/request.hpp"
#include "heap/allocation/tlab.hpp"
#include "heap/heap.hpp"
#include "heap/space/bump_space.hpp"

namespace edenvm::heap {

// In allocator.hpp.
template <class Observers>
Word* claim_from_eden(BumpSpace& eden, Words size, const Observers& observers);

// Takes the object alone from eden, leaving the TLAB as it is.
template <class Observers>
Word* allocate_outside_tlab(BumpSpace& eden, Tlab& tlab, Words size, const Observers& observers) {
  Word* memory = claim_from_eden(eden, size, observers);
  if (memory != nullptr) {
    tlab.count_outside(size);
  }
  return memory;
}

// Applies the refill-waste rule. Returns the start of a new TLAB, or null if the object is to go outside.
template <class Observers>
Word* allocate_in_new_tlab(BumpSpace& eden, Tlab& tlab, Words size, const Observers& observers) {
  const MissDecision decision = tlab.decide(size, eden.free());
  observers.tell(&Observer::tlab_missed, tlab, decision);
  if (decision.action == MissAction::kKeep) {
    tlab.keep();
    return nullptr;
  }

  if (Word* remainder = tlab.top()) {
    const Words waste = tlab.retire_for_refill();
    observers.tell(&Observer::tlab_retired, remainder, waste);
  }
  Word* buffer =
      decision.action == MissAction::kRefill ? claim_from_eden(eden, decision.new_size, observers) : nullptr;
  if (buffer != nullptr) {
    tlab.refill(buffer, decision.new_size, size);
    observers.tell(&Observer::tlab_refilled, tlab);
  }
  return buffer;
}

// Returns null if eden is full, or if the object is too large to be welcome there.
template <class Observers>
[[gnu::noinline]] Word* allocate_in_eden(Heap& heap, Tlab& tlab, Words size, Creator creator,
                                         const Observers& observers) {
  // -XX:CollectEvery makes every allocation miss, so that it can be counted here.
  if (tlab.is_sealed()) [[unlikely]] {
    heap.count_towards_collection();
    if (Word* memory = tlab.bump_past_seal(size)) {
      observers.tell(&Observer::tlab_hit, tlab, memory);
      return memory;
    }
  }

  const TlabOptions& options = heap.options().tlab;
  BumpSpace& eden = heap.eden();

  // JDK 8's `new` has a CAS of its own and never refills. JDK 17's keeps that CAS for -XX:-UseTLAB.
  if (creator == Creator::kNew && !(options.use_tlab && options.refill_tlab_on_new)) {
    if (Word* memory = allocate_outside_tlab(eden, tlab, size, observers)) {
      return memory;
    }
  }
  if (options.use_tlab) {
    if (Word* memory = allocate_in_new_tlab(eden, tlab, size, observers)) {
      return memory;
    }
  }
  return heap.is_pretenured(size) ? nullptr : allocate_outside_tlab(eden, tlab, size, observers);
}

// Returns null if the heap is exhausted.
template <class Observers>
Word* allocate_slowly(Heap& heap, Tlab& tlab, Words size, const Observers& observers) {
  observers.tell(&Observer::slow_path_entered, size);
  Word* memory = heap.allocate_slowly(tlab, size);
  observers.tell(&Observer::slow_path_left, memory);
  return memory;
}

}  // namespace edenvm::heap
