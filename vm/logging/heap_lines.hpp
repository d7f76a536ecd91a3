// HotSpot's words for the parts of the heap, and the lines about them that JDK 8 and JDK 17 have in common.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "heap/heap.hpp"

namespace edenvm::vm::logging {

using heap::Collection;
using heap::Occupancy;

struct CollectorNames {
  std::string_view collector;
  std::string_view young;  // In a collection's line, like the next.
  std::string_view old;
  std::string_view young_in_summary;
  std::string_view old_in_summary;
};

const CollectorNames& names_of(heap::CollectorKind kind);

// A line for each generation and each space, as HotSpot prints them at exit.
std::vector<std::string> heap_summary(const heap::Heap& heap);

// A line for each age that some survivor has.
std::vector<std::string> age_lines(const heap::AgeTable& ages);

size_t desired_survivor_bytes(const Collection& collection, const heap::HeapOptions& options);

// A line for each space in which the workers of a parallel scavenge took PLABs.
std::vector<std::string> plab_lines(const heap::CollectorFacts& facts);

}  // namespace edenvm::vm::logging
