// HotSpot's Parallel collector, without its adaptive sizing: several workers collect the young generation,
// and promote into PLABs. A full collection runs on one thread.
#pragma once

#include <mutex>

#include "heap/collector/generational_collector.hpp"
#include "heap/collector/workers/worker_pool.hpp"

namespace edenvm::heap {

class ParallelCollector final : public GenerationalCollector {
 public:
  explicit ParallelCollector(SharedParts& parts);

  Words pretenure_size() const override;
  void collect(CollectionKind kind) override;

 private:
  ScavengeResult copy_survivors(const ScavengePlan& plan) override;
  std::optional<Reason> too_large_for_eden(Words size) const override;
  size_t wanted_young_bytes() const override;

  WorkerPool workers_;
  std::mutex old_mutex_;  // For workers, since a claim may expand the space.
};

}  // namespace edenvm::heap
