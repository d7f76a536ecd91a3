// A copying young generation over an old one that can be compacted, with HotSpot's rules for when to collect
// which. A collector derives from this, and says how it copies survivors and where it departs from the rules.
#pragma once

#include <optional>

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
  Found allocate_without_collecting(Words size) override;
  Found allocate_instead_of_collecting(Words size) override;

  void collect(CollectionKind kind) override;
  Found collect_and_allocate(Words size) override;

  HeapUsage usage() const override;
  std::vector<SpaceFacts> spaces() const override;
  CollectorFacts facts() const override { return facts_; }

 protected:
  virtual ScavengeResult copy_survivors(const ScavengePlan& plan) = 0;
  // If an object for which eden has no room goes to old without waiting for a collection, why.
  std::optional<Reason> reason_to_pass_eden(Words size) const;
  virtual std::optional<Reason> too_large_for_eden(Words size) const;

  // The size that young should have beside the present old, before it is aligned and held to its limits.
  virtual size_t wanted_young_bytes() const;

  // By default old is filled from the bottom up.

  // Thread-safe. Null if there is no room.
  virtual Word* allocate_old(Words size);
  virtual Word* allocate_old_expanding(Words size);
  // What is free below old's top.
  virtual Words free_chunks() const { return {}; }
  // Runs between marking and compaction. Returns how much garbage may stay at the bottom of old.
  virtual Words prepare_compaction(SoftReferences soft_policy);

  // The steps of a pause.

  Found allocate_after_collection(Words size);
  Found compact_and_allocate(Words size);
  bool is_scavenge_safe() const { return !reason_to_refuse_scavenge(); }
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
  Found allocate_young(Words size);
  // Before it gives up, it compacts and clears all soft references.
  Found allocate_as_last_resort(Words size);
  void collect_young_and_perhaps_full(Words request);
  std::optional<Reason> reason_to_refuse_scavenge() const;
  bool try_scavenge();
  void note_placements(const ScavengeTallies& tallies);
  void resize_young();

  OldSizing old_sizing_;
  PaddedAverage promoted_bytes_;
};

}  // namespace edenvm::heap
