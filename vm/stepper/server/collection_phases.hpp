// Follows each pause of the heap, and says in a sentence what each of its steps did.
#pragma once

#include <optional>
#include <vector>

#include "heap/pause.hpp"
#include "vm/stepper/server/halt.hpp"

namespace edenvm::vm::stepper {

// Each function is for the heap's event of the same name, on the thread that collects.
class CollectionPhases {
 public:
  // Returns what is about to happen.
  std::string pause_began(const heap::Pause& pause);
  // The first collection of a pause finds the TLABs retired, which is a phase.
  std::optional<PhaseReport> collection_began(const heap::Collection& collection);
  PhaseReport step_ended(heap::CollectionStep step);
  void plab_taken(heap::Word* start, heap::Words size) { plabs_.push_back({start, size}); }
  // Returns what has happened.
  static std::string describe_end(const heap::Pause& pause);

  // ", in the PLAB of ..." for a copy that the present collection has made there, and otherwise nothing.
  std::string describe_plab(const Object* copy) const;

 private:
  struct Plab {
    heap::Word* start;
    heap::Words size;
  };

  std::string describe_step(heap::CollectionStep step);
  std::string copied_so_far() const;

  std::optional<PhaseReport> retirement_;
  heap::HeapState before_;  // The present collection.
  size_t dirty_cards_ = 0;
  std::vector<Plab> plabs_;
};

// Whether the young collections are the workers', who copy into buffers of their own.
bool scavenges_in_parallel();

}  // namespace edenvm::vm::stepper
