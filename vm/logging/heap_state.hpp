// The heap at one moment, by generation, and HotSpot's words for its parts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "heap/heap.hpp"

namespace edenvm::vm::logging {

struct CollectorNames {
  std::string_view collector;
  std::string_view young;  // In a collection's line, like the next.
  std::string_view old;
  std::string_view young_in_summary;
  std::string_view old_in_summary;
};

const CollectorNames& names_of(heap::CollectorKind kind);

// In bytes.
struct Occupancy {
  size_t used;
  size_t capacity;
};

// Only for a heap that has generations.
struct HeapState {
  explicit HeapState(const heap::Heap& heap);

  // Objects are in to-space only after a promotion failure, and HotSpot counts neither them nor the room.
  Occupancy young() const { return {eden.used + from.used, eden.capacity + from.capacity}; }
  Occupancy whole() const { return {young().used + old.used, young().capacity + old.capacity}; }

  Occupancy eden;
  Occupancy from;
  Occupancy old;
  heap::CollectorFacts facts;
};

// A line for each generation and each space, as HotSpot prints them at exit.
std::vector<std::string> heap_summary(const heap::Heap& heap);

// A line for each age that some survivor has.
std::vector<std::string> age_lines(const heap::AgeTable& ages);

}  // namespace edenvm::vm::logging
