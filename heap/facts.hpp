// What a heap tells about itself, for logs, management beans and tests. All are copies taken at one moment.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "heap/allocation/tlab.hpp"
#include "heap/object/mark_word.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

// In bytes, as Runtime.totalMemory and its kin count: one survivor and the boot space are left out.
struct HeapUsage {
  size_t used;
  size_t capacity;
  size_t max_capacity;
};

struct SpaceFacts {
  std::string_view name;  // "boot", "old", "eden", "from" or "to".
  Word* bottom;
  Word* top;
  Word* end;
  size_t free_chunk_bytes = 0;  // What lies below `top` on free lists. A walk meets it as fillers.

  size_t used() const { return Words::between(bottom, top).bytes() - free_chunk_bytes; }
  size_t capacity() const { return Words::between(bottom, end).bytes(); }
  bool contains(const void* address) const { return bottom <= address && address < end; }
};

// How much of a survivor space the objects of each age take.
using AgeTable = std::array<Words, MarkWord::kMaxAge + 1>;

// What the workers of one scavenge did with the PLABs that they took from one space.
struct PlabStatistics {
  Words allocated;   // The sizes of all the buffers.
  Words wasted;      // Left in buffers that were retired at a miss.
  Words unused;      // Left in each worker's last buffer.
  Words undo_waste;  // Copies that lost the race for their object, and could not be taken back.

  Words used() const { return allocated - wasted - unused; }
};

struct CollectorFacts {
  size_t young_collections = 0;  // The next two kinds included.
  size_t refused_scavenges = 0;
  size_t promotion_failures = 0;
  size_t full_collections = 0;  // The next kind included.
  size_t sweeps = 0;            // Those that moved nothing.
  size_t steals = 0;            // How often one worker of a scavenge took work from another.
  size_t tenuring_threshold = 0;
  AgeTable ages;  // Of the last scavenge, like the next two.
  PlabStatistics young_plabs;
  PlabStatistics old_plabs;
};

// All threads' TLAB statistics for the interval that the last collection ended. Empty under -XX:-TLABStats.
struct TlabTotals {
  size_t allocating_threads = 0;
  TlabStatistics sum;
  TlabStatistics max;
};

}  // namespace edenvm::heap
