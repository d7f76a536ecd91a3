// How a heap tells what it does. A listener is told only that something happened; it asks the heap for the
// figures that it wants, so a heap without one gathers none.
#pragma once

#include <chrono>

#include "heap/facts.hpp"
#include "heap/heap.hpp"

namespace edenvm::heap {

enum class Cause {
  kAllocationFailure,
  kExplicit,  // Heap::collect, as for System.gc().
  kCollectEvery,
};

class Listener {
 public:
  // A pause holds one or more phases, each a young or a full collection, and none inside another. These run
  // on the thread that stopped the world, and the heap's facts are valid in all of them. A scavenge that was
  // refused or whose promotion failed is a phase too, and shows in the counts of CollectorFacts.

  virtual void pause_began(Cause cause) = 0;
  virtual void phase_began(CollectionKind kind) = 0;
  virtual void phase_ended(CollectionKind kind, std::chrono::nanoseconds duration) = 0;
  virtual void pause_ended() = 0;

  // These two run on the buffer's own thread, while others run. Boot's buffers are not reported.

  virtual void tlab_missed(const MissDecision& decision) = 0;
  // The statistics count the new buffer already.
  virtual void tlab_refilled(const Tlab& tlab) = 0;

  // In a pause: the first two before its phases, the last after them.

  virtual void tlab_interval_ended(const Tlab& tlab) = 0;
  virtual void tlabs_totalled(const TlabTotals& totals) = 0;
  virtual void tlab_resized(const Tlab& tlab, Words size_before) = 0;

 protected:
  ~Listener() = default;
};

}  // namespace edenvm::heap
