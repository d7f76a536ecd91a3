#include "heap/collector/parallel/parallel_collector.hpp"

#include <algorithm>
#include <cstdint>

#include "heap/collector/workers/parallel_scavenge.hpp"

namespace edenvm::heap {

ParallelCollector::ParallelCollector(SharedParts& parts)
    : GenerationalCollector(parts), workers_(options_.parallel.gc_threads, parts.host) {
  young_.swap_survivors();  // HotSpot's order here is eden, to, from.
  facts_.tenuring_threshold =
      std::min(options_.parallel.initial_tenuring_threshold, options_.max_tenuring_threshold);
}

// As in HotSpot, PretenureSizeThreshold has no say.
Words ParallelCollector::pretenure_size() const {
  return Words(SIZE_MAX);
}

// HotSpot's ScavengeBeforeFullGC: the workers dispose of the young garbage first.
void ParallelCollector::collect(CollectionKind kind) {
  if (kind == CollectionKind::kFull && !tight_ && is_scavenge_safe()) {
    collect_young();
  }
  GenerationalCollector::collect(kind);
}

std::optional<Reason> ParallelCollector::too_large_for_eden(Words size) const {
  const Words capacity = young_.eden().capacity();
  if (size < capacity / 2) {
    return std::nullopt;
  }
  return Reason{.rule = Rule::kHalfOfEden, .limit = capacity.bytes()};
}

// HotSpot sizes this young generation by pause times, which no run repeats. Here it keeps its first size
// until old grows, and then takes its share of that growth.
size_t ParallelCollector::wanted_young_bytes() const {
  const size_t first_old = options_.initial_heap_size - options_.new_size;
  return options_.new_size + (std::max(old_.capacity().bytes(), first_old) - first_old) / options_.new_ratio;
}

ScavengeResult ParallelCollector::copy_survivors(const ScavengePlan& plan) {
  const Plab::Claim claim = [this](Words size) {
    const std::lock_guard lock(old_mutex_);
    return old_.allocate_expanding(size);
  };
  return scavenge_in_parallel(parts_, plan, workers_, [&] {
    return std::make_unique<Plab>(parts_, old_, Words(options_.parallel.old_plab_size), claim);
  });
}

}  // namespace edenvm::heap
