// Epsilon's limit on one thread's next TLAB. Nothing is ever collected there, so what a buffer leaves unused
// is lost for good: a thread starts with the smallest one and earns larger ones by filling them.
#pragma once

#include <cstdint>

#include "heap/options.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

class ElasticSize {
 public:
  // The size to take in place of `requested`. Less than `least` if even that exceeds the largest buffer.
  Words grant(const ElasticTlabOptions& options, Words requested, Words least) const;
  void note_refill(const ElasticTlabOptions& options, Words size);

 private:
  Words earned(const ElasticTlabOptions& options) const;

  Words earned_;
  int64_t last_refill_ms_ = 0;
};

}  // namespace edenvm::heap
