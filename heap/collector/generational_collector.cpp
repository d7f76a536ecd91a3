#include "heap/collector/generational_collector.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "heap/allocation/observer.hpp"
#include "heap/collector/compact.hpp"
#include "heap/collector/mark.hpp"
#include "heap/collector/reported_phase.hpp"
#include "heap/collector/verifier.hpp"
#include "heap/sizing.hpp"

namespace edenvm::heap {
namespace {

// HotSpot's defaults, with the names of its flags where it has them.
constexpr size_t kPromotionWeightPercent = 10;  // AdaptiveSizePolicyWeight
constexpr float kPromotionPadding = 3;          // PromotedPadding
constexpr size_t kDeadSpacePercent = 5;         // MarkSweepDeadRatio
constexpr size_t kCompactFullyEvery = 4;        // MarkSweepAlwaysCompactCount
constexpr size_t kYoungBytesPerThread = 5320;   // NewSizeThreadIncrease
constexpr size_t kNearlyFullBytes = 10000;

SpaceFacts facts_of(std::string_view name, const BumpSpace& space) {
  return {name, space.bottom(), space.top(), space.end()};
}

}  // namespace

GenerationalCollector::GenerationalCollector(SharedParts& parts)
    : parts_(parts),
      options_(parts.options),
      young_(parts.memory.young(), options_),
      old_(parts.memory.old(), Words::holding(options_.initial_heap_size - options_.new_size),
           parts.block_starts),
      old_sizing_(old_.capacity()),
      promoted_bytes_(kPromotionWeightPercent, kPromotionPadding) {
  facts_.tenuring_threshold = options_.max_tenuring_threshold;
}

// Allocation.

Words GenerationalCollector::pretenure_size() const {
  const size_t words = options_.pretenure_size_threshold / kWordBytes;
  return Words(words == 0 ? SIZE_MAX : words);
}

Word* GenerationalCollector::allocate_young(Words size) {
  if (size >= pretenure_size()) {
    return nullptr;
  }
  Word* memory = young_.eden().claim(size, NoObserver());
  return memory == nullptr && tight_ ? young_.from().claim(size, NoObserver()) : memory;
}

Word* GenerationalCollector::allocate_without_collecting(Words size) {
  if (Word* memory = allocate_young(size)) {
    return memory;
  }
  const bool scavenge_is_no_help = size >= pretenure_size() || is_too_large_for_eden(size) || tight_;
  return scavenge_is_no_help ? allocate_old(size) : nullptr;
}

bool GenerationalCollector::is_too_large_for_eden(Words size) const {
  return size > young_.eden().capacity();
}

Word* GenerationalCollector::allocate_old(Words size) {
  return old_.claim(size, NoObserver());
}

Word* GenerationalCollector::allocate_after_collection(Words size) {
  Word* memory = allocate_young(size);
  return memory != nullptr ? memory : allocate_old_expanding(size);
}

Word* GenerationalCollector::allocate_old_expanding(Words size) {
  if (size > old_.free()) {
    old_.expand(size);
  }
  return old_.bump(size);
}

Word* GenerationalCollector::collect_and_allocate(Words size) {
  if (size >= pretenure_size() || tight_) {
    return compact_and_allocate(size);
  }
  collect_young_and_perhaps_full(size);
  return allocate_as_last_resort(size);
}

Word* GenerationalCollector::compact_and_allocate(Words size) {
  collect_full(SoftReferences::kClearIdle, old_.capacity());
  return allocate_as_last_resort(size);
}

Word* GenerationalCollector::allocate_as_last_resort(Words size) {
  if (Word* memory = allocate_after_collection(size)) {
    return memory;
  }
  collect_full(SoftReferences::kClearAll, old_.capacity());
  return allocate_after_collection(size);
}

// Collection.

void GenerationalCollector::collect(CollectionKind kind) {
  if (kind == CollectionKind::kFull || tight_) {
    collect_full(SoftReferences::kClearIdle, old_.capacity());
  } else {
    collect_young_and_perhaps_full(Words());
  }
}

void GenerationalCollector::collect_young_and_perhaps_full(Words request) {
  const Words old_capacity_before = old_.capacity();
  const bool emptied_eden = collect_young();
  if (!emptied_eden || request > young_.eden().free() || old_.free().bytes() < kNearlyFullBytes ||
      old_.capacity() > old_capacity_before) {
    collect_full(SoftReferences::kClearIdle, old_capacity_before);
  } else {
    resize_young();
  }
}

// The promotion guarantee: old has room for all that is young, or for a high estimate of what will survive.
bool GenerationalCollector::is_scavenge_safe() const {
  const size_t expected = std::min(young_.used().bytes(), static_cast<size_t>(promoted_bytes_.value()));
  return young_.to().is_empty() && (old_.max_capacity() - old_used()).bytes() >= expected;
}

bool GenerationalCollector::collect_young() {
  const ReportedPhase phase(parts_, CollectionKind::kYoung);
  ++facts_.young_collections;
  const Words old_used_before = old_used();
  const bool emptied_eden = try_scavenge();
  promoted_bytes_.add(static_cast<float>((old_used() - old_used_before).bytes()));
  return emptied_eden;
}

bool GenerationalCollector::try_scavenge() {
  if (!is_scavenge_safe()) {
    ++facts_.refused_scavenges;
    return false;
  }
  const VerifiedCollection verified(parts_, *this, "young collection");
  const ScavengeResult result =
      copy_survivors({young_.eden(), young_.from(), young_.to(), old_, facts_.tenuring_threshold});
  facts_.ages = result.ages;
  facts_.steals += result.steals;
  if (result.promotion_failed) {
    ++facts_.promotion_failures;
  } else {
    young_.eden().set_top(young_.eden().bottom());
    young_.from().set_top(young_.from().bottom());
    facts_.tenuring_threshold = next_tenuring_threshold(result.ages, young_.to().capacity(), options_);
  }
  young_.swap_survivors();
  return !result.promotion_failed;
}

void GenerationalCollector::collect_full(SoftReferences soft_policy, Words old_capacity_before) {
  const ReportedPhase phase(parts_, CollectionKind::kFull);
  ++facts_.full_collections;
  {
    const VerifiedCollection verified(parts_, *this, "full collection");
    const std::array young_spaces{&young_.eden(), &young_.from(), &young_.to()};
    mark_live_objects(parts_, soft_policy);
    compact(parts_, {old_, young_spaces, prepare_compaction(soft_policy)});
  }
  resize_generations(old_capacity_before);
  tight_ = !young_.eden().is_empty() && !is_scavenge_safe();
}

Words GenerationalCollector::prepare_compaction(SoftReferences soft_policy) {
  const bool compact_fully =
      soft_policy == SoftReferences::kClearAll || facts_.full_collections % kCompactFullyEvery == 0;
  return compact_fully ? Words() : old_.capacity() * kDeadSpacePercent / 100;
}

void GenerationalCollector::resize_generations(Words old_capacity_before) {
  old_sizing_.resize(old_, old_used(), old_capacity_before);
  resize_young();
}

void GenerationalCollector::resize_young() {
  const size_t wanted = old_.capacity().bytes() / options_.new_ratio +
                        parts_.host.non_daemon_thread_count() * kYoungBytesPerThread;
  young_.try_resize(Words::holding(
      std::clamp(align_up(wanted, space_alignment(options_)), options_.new_size, options_.max_new_size)));
}

// Facts.

HeapUsage GenerationalCollector::usage() const {
  return {.used = (young_.used() + old_used()).bytes(),
          .capacity = (young_.capacity() + old_.capacity()).bytes(),
          .max_capacity = (young_.max_capacity() + old_.max_capacity()).bytes()};
}

std::vector<SpaceFacts> GenerationalCollector::spaces() const {
  SpaceFacts old = facts_of("old", old_);
  old.free_chunk_bytes = free_chunks().bytes();
  return {facts_of("boot", parts_.boot), old, facts_of("eden", young_.eden()),
          facts_of("from", young_.from()), facts_of("to", young_.to())};
}

}  // namespace edenvm::heap
