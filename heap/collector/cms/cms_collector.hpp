// CMS, without its concurrency: several workers collect the young generation, and the old one is marked and
// swept in a pause. Old objects stay where they are until a request or a promotion finds no chunk to fit it.
#pragma once

#include "heap/collector/cms/free_lists.hpp"
#include "heap/collector/generational_collector.hpp"
#include "heap/collector/workers/worker_pool.hpp"

namespace edenvm::heap {

class CmsCollector final : public GenerationalCollector {
 public:
  explicit CmsCollector(SharedParts& parts);

  void collect(CollectionKind kind) override;
  Found collect_and_allocate(Words size) override;

 private:
  ScavengeResult copy_survivors(const ScavengePlan& plan) override;
  Word* allocate_old(Words size) override { return lists_.allocate(size); }
  Word* allocate_old_expanding(Words size) override { return lists_.allocate_expanding(size); }
  Words free_chunks() const override { return lists_.total(); }
  Words prepare_compaction(SoftReferences soft_policy) override;

  bool collect_young_and_perhaps_sweep();
  void mark_and_sweep();

  WorkerPool workers_;
  FreeLists lists_;
};

}  // namespace edenvm::heap
