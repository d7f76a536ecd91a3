// The young collection: copies what is live in eden and from-space to to-space, or promotes it.
#pragma once

#include <array>

#include "heap/collector/shared_parts.hpp"
#include "heap/facts.hpp"

namespace edenvm::heap {

struct ScavengePlan {
  BumpSpace& eden;
  BumpSpace& from;
  BumpSpace& to;  // Empty.
  TenuredSpace& old;
  size_t tenuring_threshold;
};

// What became of the live objects.
struct ScavengeTallies {
  Tally survived;
  std::array<Tally, MarkWord::kMaxAge + 1> promoted;  // By age. Under the threshold, to-space had no room.
  Tally stranded;
};

struct ScavengeResult {
  // If so, some live objects are still in eden or from-space. Every reference and mark word is sound even
  // then.
  bool promotion_failed;
  AgeTable ages;
  ScavengeTallies tallies;
  size_t steals = 0;
  PlabStatistics young_plabs = {};
  PlabStatistics old_plabs = {};
};

// Leaves emptying and swapping the spaces to the caller.
ScavengeResult scavenge(SharedParts& parts, const ScavengePlan& plan);

// The first age at which the survivors, youngest first, outgrow their target share of a survivor space.
size_t next_tenuring_threshold(const AgeTable& ages, Words survivor_capacity, const HeapOptions& options);

}  // namespace edenvm::heap
