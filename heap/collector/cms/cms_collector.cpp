#include "heap/collector/cms/cms_collector.hpp"

#include <array>

#include "heap/collector/cms/promotion_buffer.hpp"
#include "heap/collector/cms/sweep.hpp"
#include "heap/collector/marking.hpp"
#include "heap/collector/reported_collection.hpp"
#include "heap/collector/verifier.hpp"
#include "heap/collector/workers/parallel_scavenge.hpp"

namespace edenvm::heap {

CmsCollector::CmsCollector(SharedParts& parts)
    : GenerationalCollector(parts), workers_(options_.parallel.gc_threads, parts.host), lists_(parts, old_) {}

Found CmsCollector::collect_and_allocate(Words size) {
  if (tight_) {
    return compact_and_allocate(size);
  }
  if (reason_to_pass_eden(size)) {
    mark_and_sweep();
  } else if (!collect_young_and_perhaps_sweep()) {
    return compact_and_allocate(size);
  }
  const Found found = allocate_after_collection(size);
  return found ? found : compact_and_allocate(size);
}

void CmsCollector::collect(CollectionKind kind) {
  if (!tight_ && kind == CollectionKind::kFull) {
    // A sweep frees nothing in the young generation, so a scavenge follows.
    mark_and_sweep();
    if (collect_young()) {
      return;
    }
  } else if (!tight_ && collect_young_and_perhaps_sweep()) {
    return;
  }
  collect_full(SoftReferences::kClearIdle, old_.capacity());
}

// Returns false if only a compaction can empty eden.
bool CmsCollector::collect_young_and_perhaps_sweep() {
  if (!is_scavenge_safe()) {
    mark_and_sweep();
    return collect_young();
  }
  const Words capacity_before = old_.capacity();
  if (!collect_young()) {
    return false;
  }
  if (old_used() * 100 > capacity_before * options_.parallel.cms_initiating_occupancy_fraction ||
      old_.capacity() > capacity_before) {
    mark_and_sweep();
  }
  return true;
}

void CmsCollector::mark_and_sweep() {
  const ReportedCollection reported(parts_, *this, CollectionKind::kFull);
  ++facts_.full_collections;
  ++facts_.sweeps;
  {
    const VerifiedCollection verified(parts_, *this, "sweep");
    mark_live_objects(parts_, SoftReferences::kClearIdle);
    sweep(parts_, old_, lists_, std::array{&young_.eden(), &young_.from(), &young_.to()});
    parts_.end_step(CollectionStep::kSweep);
  }
  resize_generations(old_.capacity());
}

ScavengeResult CmsCollector::copy_survivors(const ScavengePlan& plan) {
  return scavenge_in_parallel(parts_, plan, workers_, [this] {
    return std::make_unique<PromotionBuffer>(lists_, Words(options_.parallel.old_plab_size));
  });
}

// The aim is one large chunk, so no garbage may stay.
Words CmsCollector::prepare_compaction(SoftReferences /*soft_policy*/) {
  lists_.clear();
  return {};
}

}  // namespace edenvm::heap
