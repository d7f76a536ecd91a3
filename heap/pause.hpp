// The facts of a pause, as listeners are given them. In a pause the world is stopped for one or more
// collections, each of them young or full. A heap that never collects has no pauses.
#pragma once

#include <chrono>
#include <string_view>
#include <vector>

#include "heap/facts.hpp"
#include "heap/placement.hpp"

namespace edenvm::heap {

enum class CollectionKind { kYoung, kFull };

enum class Cause {
  kAllocationFailure,
  kExplicit,  // Heap::collect, as for System.gc().
  kCollectEvery,
  kDiagnosticCommand,  // Asked for from outside the program.
  kHeapInspection,     // Before a class histogram.
  kMetadataThreshold,  // The metadata of classes has grown, and some of them may be dead.
  kMetadataShortage,   // It is still at its limit. This collection clears all soft references.
};

// The parts of a collection. A young one has the first four, and a full one marks and then compacts or
// sweeps.
enum class CollectionStep { kRoots, kDirtyCards, kCopy, kSwap, kMarkLive, kCompact, kSweep };

// In HotSpot's words: "Allocation Failure".
std::string_view name_of(Cause cause);

// In bytes.
struct Occupancy {
  size_t used;
  size_t capacity;
};

// A heap with generations, at one moment.
struct HeapState {
  std::vector<SpaceFacts> spaces;
  CollectorFacts facts;

  Occupancy of(std::string_view space) const;
  // Objects are in to-space only after a promotion failure, and HotSpot counts neither them nor the room.
  Occupancy young() const;
  Occupancy whole() const;
};

struct Times {
  std::chrono::nanoseconds user{};  // Of the whole process, like the next.
  std::chrono::nanoseconds system{};
  std::chrono::nanoseconds real{};
};

// A scavenge that was refused, or whose promotion failed, counts as one too. Until a collection ends, `after`
// equals `before` and the times are zero.
struct Collection {
  CollectionKind kind;
  std::string_view cause;
  HeapState before;
  HeapState after;
  Times times;

  bool is_young() const { return kind == CollectionKind::kYoung; }
  bool was_refused() const { return after.facts.refused_scavenges > before.facts.refused_scavenges; }
  bool failed_to_promote() const { return after.facts.promotion_failures > before.facts.promotion_failures; }
  // Only a scavenge that finishes sets a new tenuring threshold.
  bool has_ages() const { return is_young() && !was_refused() && !failed_to_promote(); }
  bool was_sweep() const { return after.facts.sweeps > before.facts.sweeps; }
};

struct Pause {
  Cause cause = Cause::kExplicit;
  HeapState before;
  HeapState after = {};  // It counts the object for which the pause made room.
  std::vector<Collection> collections = {};
  std::vector<Placement> placements = {};  // In the order of the collections.

  bool was_full() const { return after.facts.full_collections > before.facts.full_collections; }
};

}  // namespace edenvm::heap
