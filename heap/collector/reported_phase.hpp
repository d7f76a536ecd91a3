// Times one young or full collection and reports it to the heap's listener.
#pragma once

#include <chrono>

#include "heap/collector/shared_parts.hpp"
#include "heap/listener.hpp"

namespace edenvm::heap {

// Its scope must cover all that the collection changes in the collector's facts, capacities included.
class ReportedPhase {
 public:
  ReportedPhase(SharedParts& parts, CollectionKind kind) : parts_(parts), kind_(kind) {
    if (parts_.listener != nullptr) {
      parts_.listener->phase_began(kind_);
    }
    start_ = std::chrono::steady_clock::now();
  }

  ReportedPhase(const ReportedPhase&) = delete;

  ~ReportedPhase() {
    const std::chrono::nanoseconds duration = std::chrono::steady_clock::now() - start_;
    (kind_ == CollectionKind::kYoung ? parts_.young_time : parts_.full_time) += duration;
    if (parts_.listener != nullptr) {
      parts_.listener->phase_ended(kind_, duration);
    }
  }

 private:
  SharedParts& parts_;
  CollectionKind kind_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace edenvm::heap
