// What differs between two tables.
#pragma once

#include <optional>
#include <vector>

#include "tools/edenvm/report/share.hpp"

namespace edenvm::tools::diff {

using report::By;
using report::kByNames;

struct Change {
  report::Share a;  // All zero if it appeared.
  report::Share b;
  bool appeared = false;
  bool vanished = false;

  // Only of a test.
  std::optional<uint64_t> allowance = {};
  std::vector<Change> callers = {};  // The greatest increase first.

  // B's names for it, unless it vanished.
  const report::Share& named() const { return vanished ? a : b; }
  std::string_view status() const { return appeared ? "appeared" : vanished ? "vanished" : "changed"; }
  int64_t growth() const { return static_cast<int64_t>(b.totals.bytes - a.totals.bytes); }
  bool is_over_budget() const {
    return allowance && growth() > 0 && static_cast<uint64_t>(growth()) > *allowance;
  }
};

// The largest change in bytes comes first.
std::vector<Change> find_changes(const report::Shares& a, const report::Shares& b,
                                 bool is_a_baseline = false);

}  // namespace edenvm::tools::diff
