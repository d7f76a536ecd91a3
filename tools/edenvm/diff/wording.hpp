// What the text, the Markdown and the page of a diff all say.
#pragma once

#include <string>
#include <vector>

#include "tools/edenvm/diff/comparison.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {

// A line of a table of changes.
struct ShownChange {
  const Change& change;
  std::string_view status;  // Empty for an ordinary change.
  std::string label;
  bool is_detail = false;  // It is a caller in the test above.
  std::string held_by = {};
};

// The first `most` changes, and beyond those every test that is over budget. A test is followed by its
// callers that grew the most.
std::vector<ShownChange> shown_changes(const Comparison& comparison, const std::vector<Change>& changes,
                                       By by, size_t most);

// The heading, and a row for each of bytes and objects: A, B, the change and the unit.
std::vector<report::Row> totals_rows(const Comparison& comparison);
std::vector<std::string> sequence_lines(const FirstDifference& difference);

}  // namespace edenvm::tools::diff
