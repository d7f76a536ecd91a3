// The second half of a full collection: slides the marked objects together, keeping their order.
#pragma once

#include <span>

#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

struct CompactionPlan {
  // Objects slide into `old`, and what does not fit there into the young spaces, in their order.
  TenuredSpace& old;
  std::span<BumpSpace* const> young;
  // How much garbage may stay at the bottom of `old`, as fillers, to save moving all that lies above it.
  Words dead_space_allowance;
};

// Boot objects stay where they are, and dead ones become fillers. Afterwards the LiveMap is clear, and the
// card table and the block-start table describe the new arrangement.
void compact(SharedParts& parts, const CompactionPlan& plan);

}  // namespace edenvm::heap
