// HotSpot 17's Serial collector: a copying young generation over a mark-compact old one, both collected by
// the thread that ran out of room. This class holds the policy; the work is done by the shared parts.
#pragma once

#include "heap/collector/collector.hpp"
#include "heap/collector/serial/old_sizing.hpp"
#include "heap/collector/shared_parts.hpp"
#include "heap/collector/young_generation.hpp"
#include "heap/weighted_average.hpp"

namespace edenvm::heap {

class SerialCollector final : public Collector {
 public:
  explicit SerialCollector(SharedParts& parts);

  BumpSpace& eden() override { return young_.eden(); }
  Words pretenure_size() const override;
  Word* allocate_without_collecting(Words size) override;

  void collect(CollectionKind kind) override;
  Word* collect_and_allocate(Words size) override;

  HeapUsage usage() const override;
  std::vector<SpaceFacts> spaces() const override;
  CollectorFacts facts() const override { return facts_; }

 private:
  Word* allocate_young(Words size);
  Word* allocate_after_collection(Words size);

  void collect_young_and_perhaps_full(Words request);
  bool is_scavenge_safe() const;
  bool collect_young();
  void collect_full(SoftReferences soft_policy, Words old_capacity_before);
  void resize_young();

  SharedParts& parts_;
  const HeapOptions& options_;
  YoungGeneration young_;
  TenuredSpace old_;
  OldSizing old_sizing_;
  PaddedAverage promoted_bytes_;
  // The last full collection left eden occupied and scavenging unsafe. Any free space is then worth using.
  bool tight_ = false;
  CollectorFacts facts_;
};

}  // namespace edenvm::heap
