#include "tools/edenvm/diff/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace edenvm::tools::diff {
namespace {

using report::grouped;

constexpr size_t kCallersOfTest = 3;

std::string_view status_of(const Change& change, By by) {
  if (by == By::kTest && (change.appeared || change.vanished)) {
    return change.appeared ? "new" : "removed";
  }
  if (change.is_over_budget()) {
    return "over";
  }
  return change.appeared || change.vanished ? change.status() : "";
}

report::Row totals_row(uint64_t before, uint64_t after, const std::string& unit) {
  const uint64_t distance = std::max(before, after) - std::min(before, after);
  const std::string share = (after > before ? "+" : "-") + report::percentage(distance, before);
  return {grouped(before), grouped(after), report::change(before, after),
          before == 0 || distance == 0 ? unit : fmt::format("{} ({})", unit, share)};
}

}  // namespace

std::vector<ShownChange> shown_changes(const Comparison& comparison, const std::vector<Change>& changes,
                                       By by, size_t most) {
  std::vector<ShownChange> shown;
  for (size_t index = 0; index < changes.size() && (index < most || changes[index].is_over_budget());
       ++index) {
    const Change& change = changes[index];
    shown.push_back({change, status_of(change, by), report::label_of(change.named(), by)});
    if (change.growth() > 0) {
      shown.back().held_by = report::chain_of(comparison.trace_b->scan.definitions(), change.b.holder);
    }
    for (const Change& caller :
         std::span(change.callers).first(std::min(change.callers.size(), kCallersOfTest))) {
      if (change.growth() > 0 && caller.growth() > 0) {
        shown.push_back({caller, "", report::label_of(caller.named(), By::kCaller), /*is_detail=*/true});
      }
    }
  }
  return shown;
}

std::vector<report::Row> totals_rows(const Comparison& comparison) {
  const report::Share& a = comparison.a.sum;
  const report::Share& b = comparison.b.sum;
  const std::string kind = comparison.selection().live ? "live " : "";
  std::vector<report::Row> rows = {{"A", "B", "change", ""},
                                   totals_row(a.totals.bytes, b.totals.bytes, kind + "bytes")};
  if (comparison.baseline == nullptr && (a.frame_bytes != 0 || b.frame_bytes != 0)) {
    rows.push_back(
        totals_row(a.totals.bytes - a.frame_bytes, b.totals.bytes - b.frame_bytes, "of them in the heap"));
    rows.push_back(totals_row(a.frame_bytes, b.frame_bytes, "of them in frames"));
  }
  rows.push_back(totals_row(a.totals.count, b.totals.count, kind + "objects"));
  return rows;
}

std::vector<std::string> sequence_lines(const FirstDifference& difference) {
  const std::string place = "After " + report::counted(difference.equal_events, "equal event");
  std::vector<std::string> lines;
  if (difference.a.empty() || difference.b.empty()) {
    lines.push_back(
        fmt::format("{}, {} ends and the other goes on:", place, difference.a.empty() ? "A" : "B"));
  } else {
    lines.push_back(
        fmt::format("{}, the first difference is in {}:", place, report::joined(difference.fields, ", ")));
  }
  for (const ShownEvent& event : difference.before) {
    lines.push_back("  = " + event.text);
  }
  const auto add_side = [&](const char* label, const std::vector<ShownEvent>& events) {
    for (const ShownEvent& event : events) {
      lines.push_back(fmt::format("{} {} {}", &event == events.data() ? ">" : " ", label, event.text));
    }
  };
  add_side("A", difference.a);
  add_side("B", difference.b);
  return lines;
}

}  // namespace edenvm::tools::diff
