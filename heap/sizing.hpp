// Chooses the sizes that the options leave open, and reconciles the others, as HotSpot does.
#pragma once

#include <cstddef>

#include "heap/options.hpp"

namespace edenvm::heap {

// Generations, and the spaces of the young one, are multiples of this.
inline size_t space_alignment(const HeapOptions& options) {
  return options.collector == CollectorKind::kParallel ? 512 * kKiB : 64 * kKiB;
}

// Fills in the four sizes and the number of workers, and turns compression off for a heap that is too large
// for it or has handles. Throws SetupError.
HeapOptions resolve_options(HeapOptions options, size_t machine_memory);

// The physical memory, or the limit of this process's control group if that is lower.
size_t machine_memory();

}  // namespace edenvm::heap
