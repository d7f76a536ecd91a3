#include "heap/placement.hpp"

#include <fmt/core.h>

namespace edenvm::heap {
namespace {

struct Wording {
  std::string_view name;
  std::string_view destination;
  std::string_view sentence;  // {0} is the value, and {1} the limit.
};

// Traces hold these words, and scripts rely on the first two.
Wording wording_of(Rule rule) {
  switch (rule) {
    case Rule::kEdenHasRoom: return {"eden-has-room", "eden", "eden first: it now has room"};
    case Rule::kPretenured:
      return {"pretenured", "old", "pretenured: size reached PretenureSizeThreshold of {1} bytes"};
    case Rule::kLargerThanEden: return {"larger-than-eden", "old", "too large for eden, which has {1} bytes"};
    case Rule::kHalfOfEden:
      return {"half-of-eden", "old", "no room in eden, and at least half of its {1} bytes"};
    case Rule::kTightIntoSurvivor:
      return {"tight-heap", "survivor", "tight heap: no room in eden, and no scavenge is safe"};
    case Rule::kTightIntoOld:
      return {"tight-heap", "old", "tight heap: no room in eden or from-space, and no scavenge is safe"};
    case Rule::kEdenStillFull: return {"eden-still-full", "old", "no room in eden, even after a collection"};
    case Rule::kOutOfMemory: return {"out-of-memory", "", "out of memory: no space has room"};

    case Rule::kSurvived: return {"survived", "survivor", "survived: age under threshold {1}"};
    case Rule::kTenured: return {"tenured", "old", "promoted: age {0} reached threshold {1}"};
    case Rule::kSurvivorOverflow:
      return {"survivor-overflow", "old", "promoted: no room left in to-space, which has {1} bytes"};
    case Rule::kPromotionFailed: return {"promotion-failed", "young", "promotion failed: no room in old"};
    case Rule::kGuaranteeRefused:
      return {"guarantee-refused", "",
              "scavenge refused: it may promote {0} bytes, and old has room for {1}"};
    case Rule::kToSpaceOccupied: return {"to-space-occupied", "", "scavenge refused: to-space is not empty"};

    case Rule::kCompactedIntoOld:
      return {"compacted", "old", "promoted: a full collection slides young objects into old"};
    case Rule::kLeftYoung: break;
  }
  return {"left-young", "young", "left young by a full collection: no room in old"};
}

}  // namespace

std::string_view name_of(Rule rule) {
  return wording_of(rule).name;
}

std::string_view destination_of(Rule rule) {
  return wording_of(rule).destination;
}

std::string describe(const Reason& reason) {
  return fmt::format(fmt::runtime(wording_of(reason.rule).sentence), reason.value, reason.limit);
}

}  // namespace edenvm::heap
