// Chooses the sizes that the options leave open, and reconciles the others, as HotSpot does.
#pragma once

#include <cstddef>

#include "heap/memory_shares.hpp"
#include "heap/options.hpp"

namespace edenvm::heap {

// Generations, and the spaces of the young one, are multiples of this.
inline size_t space_alignment(const HeapOptions& options) {
  return options.collector == CollectorKind::kParallel ? 512 * kKiB : 64 * kKiB;
}

// Fills in the four sizes and the number of workers, and turns compression off for a heap that is too large
// for it or has handles. Throws SetupError.
HeapOptions resolve_options(HeapOptions options, size_t machine_memory);

// Fills in only the initial and the largest size. `resolve_options` does so with the default shares.
void resolve_heap(HeapOptions& options, size_t machine_memory, const MemoryShares& shares);

size_t physical_memory();
// The physical memory, or the limit of this process's control group if that is lower.
size_t machine_memory();

}  // namespace edenvm::heap
