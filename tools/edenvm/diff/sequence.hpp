// Finds the first event in which two traces differ.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/edenvm/diff/side.hpp"

namespace edenvm::tools::diff {

struct ShownEvent {
  std::string text;
  std::string json;
};

struct FirstDifference {
  uint64_t equal_events = 0;
  std::vector<std::string> fields;  // That differ, by their names in JSON; or "end" if one trace stops.
  std::vector<ShownEvent> before;   // The last few equal events, as A has them.
  std::vector<ShownEvent> a;        // The event that differs, and a few more. Empty if the trace stops.
  std::vector<ShownEvent> b;
};

// Compares the selected allocations, in what both traces have of thread, class, size, via, path and site.
// `exact` adds where they lie, their stacks, and the other events. Stops reading soon after a difference.
std::optional<FirstDifference> find_first_difference(Side& a, Side& b, bool exact);

}  // namespace edenvm::tools::diff
