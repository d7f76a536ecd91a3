#include "heap/collector/generational_collector.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "heap/collector/compact.hpp"
#include "heap/collector/marking.hpp"
#include "heap/collector/reported_collection.hpp"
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
      old_sizing_(options_, old_.capacity()),
      promoted_bytes_(kPromotionWeightPercent, kPromotionPadding) {
  facts_.tenuring_threshold = options_.max_tenuring_threshold;
}

// Allocation.

Words GenerationalCollector::pretenure_size() const {
  const size_t words = options_.pretenure_size_threshold / kWordBytes;
  return Words(words == 0 ? SIZE_MAX : words);
}

Found GenerationalCollector::allocate_young(Words size) {
  if (size >= pretenure_size()) {
    return {};
  }
  if (Word* memory = young_.eden().claim(size)) {
    return {memory, {Rule::kEdenHasRoom}};
  }
  return tight_ ? Found{young_.from().claim(size), {Rule::kTightIntoSurvivor}} : Found();
}

Found GenerationalCollector::allocate_without_collecting(Words size) {
  if (const Found found = allocate_young(size)) {
    return found;
  }
  const std::optional<Reason> reason = reason_to_pass_eden(size);
  return reason ? Found{allocate_old(size), *reason} : Found();
}

Found GenerationalCollector::allocate_instead_of_collecting(Words size) {
  return {allocate_old_expanding(size), reason_to_pass_eden(size).value_or(Reason{Rule::kTightIntoOld})};
}

// In each of these cases a scavenge would be no help.
std::optional<Reason> GenerationalCollector::reason_to_pass_eden(Words size) const {
  if (size >= pretenure_size()) {
    return Reason{.rule = Rule::kPretenured, .limit = pretenure_size().bytes()};
  }
  if (const std::optional<Reason> reason = too_large_for_eden(size)) {
    return reason;
  }
  return tight_ ? std::optional(Reason{Rule::kTightIntoOld}) : std::nullopt;
}

std::optional<Reason> GenerationalCollector::too_large_for_eden(Words size) const {
  const Words capacity = young_.eden().capacity();
  if (size <= capacity) {
    return std::nullopt;
  }
  return Reason{.rule = Rule::kLargerThanEden, .limit = capacity.bytes()};
}

Word* GenerationalCollector::allocate_old(Words size) {
  return old_.claim(size);
}

Found GenerationalCollector::allocate_after_collection(Words size) {
  if (const Found found = allocate_young(size)) {
    return found;
  }
  return {allocate_old_expanding(size), reason_to_pass_eden(size).value_or(Reason{Rule::kEdenStillFull})};
}

Word* GenerationalCollector::allocate_old_expanding(Words size) {
  if (size > old_.free()) {
    old_.expand(size);
  }
  return old_.bump(size);
}

Found GenerationalCollector::collect_and_allocate(Words size) {
  if (size >= pretenure_size() || tight_) {
    return compact_and_allocate(size);
  }
  collect_young_and_perhaps_full(size);
  return allocate_as_last_resort(size);
}

Found GenerationalCollector::compact_and_allocate(Words size) {
  collect_full(SoftReferences::kClearIdle, old_.capacity());
  return allocate_as_last_resort(size);
}

Found GenerationalCollector::allocate_as_last_resort(Words size) {
  if (const Found found = allocate_after_collection(size)) {
    return found;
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
std::optional<Reason> GenerationalCollector::reason_to_refuse_scavenge() const {
  if (!young_.to().is_empty()) {
    return Reason{Rule::kToSpaceOccupied};
  }
  const size_t expected = std::min(young_.used().bytes(), static_cast<size_t>(promoted_bytes_.value()));
  const size_t room = (old_.max_capacity() - old_used()).bytes();
  return room < expected ? std::optional(Reason{Rule::kGuaranteeRefused, expected, room}) : std::nullopt;
}

bool GenerationalCollector::collect_young() {
  const ReportedCollection reported(parts_, *this, CollectionKind::kYoung);
  ++facts_.young_collections;
  const Words old_used_before = old_used();
  const bool emptied_eden = try_scavenge();
  promoted_bytes_.add(static_cast<float>((old_used() - old_used_before).bytes()));
  return emptied_eden;
}

bool GenerationalCollector::try_scavenge() {
  if (const std::optional<Reason> reason = reason_to_refuse_scavenge()) {
    ++facts_.refused_scavenges;
    parts_.pause.placements.push_back({*reason, {}});
    return false;
  }
  const VerifiedCollection verified(parts_, *this, "young collection");
  const ScavengeResult result =
      copy_survivors({young_.eden(), young_.from(), young_.to(), old_, facts_.tenuring_threshold});
  note_placements(result.tallies);
  parts_.end_step(CollectionStep::kCopy);
  facts_.ages = result.ages;
  facts_.young_plabs = result.young_plabs;
  facts_.old_plabs = result.old_plabs;
  facts_.steals += result.steals;
  if (result.promotion_failed) {
    ++facts_.promotion_failures;
  } else {
    young_.eden().set_top(young_.eden().bottom());
    young_.from().set_top(young_.from().bottom());
    facts_.tenuring_threshold = next_tenuring_threshold(result.ages, young_.to().capacity(), options_);
  }
  young_.swap_survivors();
  parts_.end_step(CollectionStep::kSwap);
  return !result.promotion_failed;
}

void GenerationalCollector::note_placements(const ScavengeTallies& tallies) {
  const size_t threshold = facts_.tenuring_threshold;
  parts_.note_placement({.rule = Rule::kSurvived, .limit = threshold}, tallies.survived);
  Tally overflowed;
  for (size_t age = 0; age < tallies.promoted.size(); ++age) {
    if (age < threshold) {
      overflowed += tallies.promoted[age];
    } else {
      parts_.note_placement({Rule::kTenured, age, threshold}, tallies.promoted[age]);
    }
  }
  parts_.note_placement({.rule = Rule::kSurvivorOverflow, .limit = young_.to().capacity().bytes()},
                        overflowed);
  parts_.note_placement({Rule::kPromotionFailed}, tallies.stranded);
}

void GenerationalCollector::collect_full(SoftReferences soft_policy, Words old_capacity_before) {
  const ReportedCollection reported(parts_, *this, CollectionKind::kFull);
  ++facts_.full_collections;
  {
    const VerifiedCollection verified(parts_, *this, "full collection");
    const std::array young_spaces{&young_.eden(), &young_.from(), &young_.to()};
    mark_live_objects(parts_, soft_policy);
    compact(parts_, {old_, young_spaces, prepare_compaction(soft_policy)});
    parts_.end_step(CollectionStep::kCompact);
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

size_t GenerationalCollector::wanted_young_bytes() const {
  return old_.capacity().bytes() / options_.new_ratio +
         parts_.host.non_daemon_thread_count() * kYoungBytesPerThread;
}

void GenerationalCollector::resize_young() {
  const size_t wanted = wanted_young_bytes();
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
