// Measures one young or full collection, adds it to the pause, and tells the heap's listeners.
#pragma once

#include "heap/collector/collector.hpp"
#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

// Its scope must cover all that the collection changes in the collector's facts, capacities included.
class ReportedCollection {
 public:
  ReportedCollection(SharedParts& parts, const Collector& collector, CollectionKind kind);
  ~ReportedCollection();
  ReportedCollection(const ReportedCollection&) = delete;

 private:
  SharedParts& parts_;
  const Collector& collector_;
  Times start_;
};

}  // namespace edenvm::heap
