// -XX:+AlwaysPreTouch: takes the page faults of a space when it is made or resized, so that no allocation
// does.
#pragma once

#include <utility>
#include <vector>

#include "heap/facts.hpp"
#include "heap/options.hpp"

namespace edenvm::heap {

class PreToucher {
 public:
  explicit PreToucher(const HeapOptions& options) : options_(options) {}

  // Passes over the spaces that had the same bounds at the last call. No other thread may be running.
  void touch(const std::vector<SpaceFacts>& spaces);

 private:
  using Bounds = std::pair<const Word*, const Word*>;

  const HeapOptions& options_;
  std::vector<Bounds> touched_;
};

}  // namespace edenvm::heap
