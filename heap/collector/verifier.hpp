// -XX:+VerifyHeap: checks all that a collection relies on, before it and after it.
#pragma once

#include <string_view>
#include <vector>

#include "heap/collector/collector.hpp"
#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

// What memory holds once its objects have left, so that a stale pointer fails at once instead of by luck.
inline constexpr Word kPoison = 0xbaadbabe'baadbabe;

// Spans one collection, such as "young collection". Does nothing unless the option is on; aborts the process
// at the first fault, saying what is wrong and where.
class VerifiedCollection {
 public:
  VerifiedCollection(SharedParts& parts, const Collector& collector, std::string_view name);
  VerifiedCollection(const VerifiedCollection&) = delete;
  ~VerifiedCollection();

 private:
  SharedParts& parts_;
  const Collector& collector_;
  std::string_view name_;
  std::vector<SpaceFacts> spaces_before_;
};

}  // namespace edenvm::heap
