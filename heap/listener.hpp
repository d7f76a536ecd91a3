// The heap's events, other than the steps of an allocation, which allocation/observer.hpp has. Each carries
// its facts. All are told while the world is stopped, on the thread that stopped it.
#pragma once

#include "heap/facts.hpp"
#include "heap/pause.hpp"

namespace edenvm::heap {

class Listener {
 public:
  // The threads still have the TLABs that they took from the boot space.
  virtual void boot_ending() {}

  // The rest are the events of a pause, in order. Those of single TLABs pass over the threads that have taken
  // none since boot.

  // The threads still have their TLABs.
  virtual void pause_began(const Pause& /*pause*/) {}
  virtual void tlab_interval_ended(const Tlab& /*tlab*/) {}
  virtual void tlabs_totalled(const TlabTotals& /*totals*/) {}
  virtual void collection_began(const Collection& /*collection*/) {}
  // Until a young collection's swap, each object that it has copied has a forwarding mark.
  virtual void step_ended(CollectionStep /*step*/) {}
  // A worker of a parallel scavenge has a new buffer. This alone is told on the worker's own thread.
  virtual void plab_taken(Word* /*start*/, Words /*size*/) {}
  virtual void collection_ended(const Collection& /*collection*/) {}
  virtual void tlab_resized(const Tlab& /*tlab*/, Words /*size_before*/) {}
  virtual void pause_ended(const Pause& /*pause*/) {}

 protected:
  ~Listener() = default;
};

}  // namespace edenvm::heap
