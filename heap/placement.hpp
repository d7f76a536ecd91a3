// Why objects went where they did: the rule that decided, and the numbers that it compared.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "heap/units.hpp"

namespace edenvm::heap {

// The comments give a Reason's `value` and `limit`, where it has them. Sizes are in bytes.
enum class Rule : uint8_t {
  // For a new object, on the slow path.
  kEdenHasRoom,
  kPretenured,      // limit: PretenureSizeThreshold.
  kLargerThanEden,  // limit: eden's capacity.
  kHalfOfEden,      // limit: eden's capacity.
  kTightIntoSurvivor,
  kTightIntoOld,
  kEdenStillFull,
  kOutOfMemory,

  // In a young collection.
  kSurvived,          // limit: the tenuring threshold.
  kTenured,           // value: the age. limit: the tenuring threshold.
  kSurvivorOverflow,  // limit: a survivor's capacity.
  kPromotionFailed,
  kGuaranteeRefused,  // value: what may be promoted. limit: old's room.
  kToSpaceOccupied,

  // In a full collection, for young objects.
  kCompactedIntoOld,
  kLeftYoung,
};

struct Reason {
  Rule rule = Rule::kEdenHasRoom;
  size_t value = 0;
  size_t limit = 0;
};

// Some objects, counted.
struct Tally {
  size_t objects = 0;
  Words size;

  void add(Words object_size) { *this += {1, object_size}; }
  void operator+=(const Tally& other) {
    objects += other.objects;
    size += other.size;
  }
};

// All that one reason decided in one collection.
struct Placement {
  Reason reason;
  Tally tally;  // Empty for a scavenge that was refused.
};

// "tenured"
std::string_view name_of(Rule rule);
// "eden", "survivor", "young" (either of those) or "old". Empty if the rule puts nothing anywhere.
std::string_view destination_of(Rule rule);
// "promoted: age 1 reached threshold 1"
std::string describe(const Reason& reason);

}  // namespace edenvm::heap
