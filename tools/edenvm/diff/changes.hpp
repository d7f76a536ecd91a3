// What differs between two traces, by site, class or path.
#pragma once

#include <vector>

#include "tools/edenvm/diff/side.hpp"

namespace edenvm::tools::diff {

enum class By { kSite, kClass, kPath, kSequence };
inline constexpr auto kByNames = std::to_array<std::string_view>({"site", "class", "path", "sequence"});

// A share that one trace lacks has a count of zero.
struct Change {
  report::Share a;
  report::Share b;

  bool appeared() const { return a.totals.count == 0; }
  bool vanished() const { return b.totals.count == 0; }
  std::string_view status() const { return appeared() ? "appeared" : vanished() ? "vanished" : "changed"; }
};

// Of two sides that have been read to the end. The largest change in bytes comes first.
std::vector<Change> find_changes(Side& a, Side& b, By by);

}  // namespace edenvm::tools::diff
