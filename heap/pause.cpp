#include "heap/pause.hpp"

#include <algorithm>

namespace edenvm::heap {
namespace {

Occupancy operator+(Occupancy left, Occupancy right) {
  return {left.used + right.used, left.capacity + right.capacity};
}

}  // namespace

std::string_view name_of(Cause cause) {
  switch (cause) {
    case Cause::kAllocationFailure: return "Allocation Failure";
    case Cause::kExplicit: return "System.gc()";
    case Cause::kDiagnosticCommand: return "Diagnostic Command";
    case Cause::kHeapInspection: return "Heap Inspection Initiated GC";
    case Cause::kMetadataThreshold: return "Metadata GC Threshold";
    case Cause::kMetadataShortage: return "Metadata GC Clear Soft References";
    case Cause::kCollectEvery: break;
  }
  return "CollectEvery";
}

Occupancy HeapState::of(std::string_view space) const {
  const SpaceFacts& found = *std::ranges::find(spaces, space, &SpaceFacts::name);
  return {found.used(), found.capacity()};
}

Occupancy HeapState::young() const {
  return of("eden") + of("from");
}

Occupancy HeapState::whole() const {
  return young() + of("old");
}

}  // namespace edenvm::heap
