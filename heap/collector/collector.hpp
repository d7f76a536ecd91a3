// What a heap asks of its collector, which owns the generations and decides where objects go outside eden.
// A collector is put together from the parts in this folder and lives in a folder of its own.
#pragma once

#include <vector>

#include "heap/facts.hpp"
#include "heap/heap.hpp"
#include "heap/space/bump_space.hpp"

namespace edenvm::heap {

// Memory for one object, or none, and the rule that chose its space.
struct Found {
  Word* memory = nullptr;
  Reason reason = {};

  explicit operator bool() const { return memory != nullptr; }
};

class Collector {
 public:
  virtual ~Collector() = default;

  virtual BumpSpace& eden() = 0;
  // From this size on, an object outside a TLAB goes past eden.
  virtual Words pretenure_size() const = 0;
  // None if it is time to collect. Thread-safe.
  virtual Found allocate_without_collecting(Words size) = 0;
  // When it is time, but the thread has pinned an object. Runs while the world is stopped.
  virtual Found allocate_instead_of_collecting(Words /*size*/) { return {}; }

  // If not, the world is never stopped for it.
  virtual bool collects() const { return true; }

  // These two run while the world is stopped and every TLAB is retired. Each young or full collection in
  // them runs inside a ReportedCollection.

  virtual void collect(CollectionKind kind) = 0;
  // None if nothing can make room.
  virtual Found collect_and_allocate(Words size) = 0;

  virtual HeapUsage usage() const = 0;
  // The boot space first.
  virtual std::vector<SpaceFacts> spaces() const = 0;
  virtual CollectorFacts facts() const = 0;
  HeapState state() const { return {spaces(), facts()}; }
};

}  // namespace edenvm::heap
