#include "heap/collector/epsilon/epsilon_collector.hpp"

namespace edenvm::heap {

// A page takes memory only once it is written, so the space can have its full size from the start.
EpsilonCollector::EpsilonCollector(SharedParts& parts) : boot_(parts.boot) {
  space_.place(parts.memory.old().start, Words::holding(parts.options.max_heap_size));
}

Found EpsilonCollector::allocate_without_collecting(Words size) {
  return {space_.claim(size), {Rule::kEdenHasRoom}};
}

HeapUsage EpsilonCollector::usage() const {
  const size_t capacity = space_.capacity().bytes();
  return {.used = space_.used().bytes(), .capacity = capacity, .max_capacity = capacity};
}

std::vector<SpaceFacts> EpsilonCollector::spaces() const {
  return {{"boot", boot_.bottom(), boot_.top(), boot_.end()},
          {"eden", space_.bottom(), space_.top(), space_.end()}};
}

}  // namespace edenvm::heap
