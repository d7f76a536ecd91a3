// HotSpot 17's Serial collector: the generational rules as they stand, with all work done by the thread that
// ran out of room.
#pragma once

#include "heap/collector/generational_collector.hpp"

namespace edenvm::heap {

class SerialCollector final : public GenerationalCollector {
 public:
  using GenerationalCollector::GenerationalCollector;

 private:
  ScavengeResult copy_survivors(const ScavengePlan& plan) override { return scavenge(parts_, plan); }
};

}  // namespace edenvm::heap
