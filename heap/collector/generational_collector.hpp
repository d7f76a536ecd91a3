// A copying young generation over an old one that can be compacted, with HotSpot's rules for when to collect
// which. A collector derives from this, and says how it copies survivors and where it departs from the rules.
#pragma once

#include "heap/collector/collector.hpp"
#include "heap/collector/old_sizing.hpp"
#include "heap/collector/scavenge.hpp"
#include "heap/collector/shared_parts.hpp"
#include "heap/collector/young_generation.hpp"
#include "heap/weighted_average.hpp"

namespace edenvm::heap {

class GenerationalCollector : public Collector {
 public:
  explicit GenerationalCollector(SharedParts& parts);

  BumpSpace& eden() override { return young_.eden(); }
  Words pretenure_size() const override;
  Word* allocate_without_collecting(Words size) override;

  void collect(CollectionKind kind) override;
  Word* collect_and_allocate(Words size) override;

  HeapUsage usage() const override;
  std::vector<SpaceFacts> spaces() const override;
  CollectorFacts facts() const override { return facts_; }

 protected:
  virtual ScavengeResult copy_survivors(const ScavengePlan& plan) = 0;
  // Whether an object for which eden has no room goes to old without waiting for a collection.
  virtual bool is_too_large_for_eden(Words size) const;

  // By default old is filled from the bottom up.

  // Thread-safe. Null if there is no room.
  virtual Word* allocate_old(Words size);
  virtual Word* allocate_old_expanding(Words size);
  // What is free below old's top.
  virtual Words free_chunks() const { return {}; }
  // Runs between marking and compaction. Returns how much garbage may stay at the bottom of old.
  virtual Words prepare_compaction(SoftReferences soft_policy);

  // The steps of a pause.

  Word* allocate_after_collection(Words size);
  Word* compact_and_allocate(Words size);
  bool is_scavenge_safe() const;
  // Returns false if the scavenge was refused or could not finish. A compaction must then follow.
  bool collect_young();
  void collect_full(SoftReferences soft_policy, Words old_capacity_before);
  void resize_generations(Words old_capacity_before);

  Words old_used() const { return old_.used() - free_chunks(); }

  SharedParts& parts_;
  const HeapOptions& options_;
  YoungGeneration young_;
  TenuredSpace old_;
  // The last full collection left eden occupied and scavenging unsafe. Any free space is then worth using.
  bool tight_ = false;
  CollectorFacts facts_;

 private:
  Word* allocate_young(Words size);
  // Before it gives up, it compacts and clears all soft references.
  Word* allocate_as_last_resort(Words size);
  void collect_young_and_perhaps_full(Words request);
  bool try_scavenge();
  void resize_young();

  OldSizing old_sizing_;
  PaddedAverage promoted_bytes_;
};

}  // namespace edenvm::heap
