// A comparison for people: one screen of text, or Markdown for a pull request.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "tools/edenvm/diff/wording.hpp"

namespace edenvm::tools::diff {
namespace {

using report::change;
using report::grouped;
using report::Row;

constexpr size_t kRowsOnScreen = 12;
constexpr size_t kLeadingCallers = 5;
constexpr size_t kRowsInMarkdown = 30;
constexpr size_t kMaxLineBytes = 600;

std::string line(const std::string& text) {
  return report::printable(report::clipped(text, kMaxLineBytes)) + "\n";
}

std::vector<std::string> run_lines(const Comparison& comparison) {
  std::vector<std::string> lines = {
      fmt::format("A: {} ({})", comparison.a.facts.path, comparison.a.facts.description),
      fmt::format("B: {} ({})", comparison.b.facts.path, comparison.b.facts.description)};
  if (const std::vector<std::string> options = comparison.selection().options(); !options.empty()) {
    lines.push_back("Selection: " + report::joined(options, " "));
  }
  return lines;
}

// `quote` makes a name safe to show.
std::vector<Row> change_rows(const std::vector<ShownChange>& shown, By by, const auto& quote,
                             std::string_view indent) {
  std::vector<Row> rows = {
      {"bytes", "objects", "bytes in A", "bytes in B", "", std::string(report::title_of(by))}};
  for (const ShownChange& each : shown) {
    const report::Totals& a = each.change.a.totals;
    const report::Totals& b = each.change.b.totals;
    rows.push_back({change(a.bytes, b.bytes), change(a.count, b.count), grouped(a.bytes), grouped(b.bytes),
                    std::string(each.status), std::string(each.is_detail ? indent : "") + quote(each.label)});
    if (!each.held_by.empty()) {
      rows.push_back({"", "", "", "", "", std::string(indent) + "held by " + quote(each.held_by)});
    }
  }
  return rows;
}

// Empty if all are shown.
std::string rest_of(const std::vector<Change>& changes, const std::vector<ShownChange>& shown, By by) {
  const size_t rest = changes.size() - std::ranges::count(shown, false, &ShownChange::is_detail);
  return rest == 0 ? ""
                   : fmt::format("and {} {}; --format json lists them all", grouped(rest),
                                 by == By::kTest ? "more" : "smaller");
}

std::string leading_table(const Comparison& comparison) {
  std::vector<Row> rows = {{"bytes", "caller"}};
  for (const ShownChange& each :
       shown_changes(comparison, comparison.leading_callers, By::kCaller, kLeadingCallers)) {
    rows.push_back({change(each.change.a.totals.bytes, each.change.b.totals.bytes), each.label});
  }
  const size_t rest = comparison.leading_callers.size() - (rows.size() - 1);
  if (rest != 0) {
    rows.push_back({"", fmt::format("and {} smaller; --by caller shows more", grouped(rest))});
  }
  return rows.size() == 1 ? "" : report::table(rows) + "\n";
}

std::string changes_table(const Comparison& comparison) {
  const size_t most = comparison.leading_callers.empty() ? kRowsOnScreen : kLeadingCallers;
  const std::vector<ShownChange> shown = shown_changes(comparison, comparison.changes, comparison.by, most);
  const std::string rest = rest_of(comparison.changes, shown, comparison.by);
  return shown.empty() ? ""
                       : report::table(change_rows(shown, comparison.by, std::identity(), "  ")) +
                             (rest.empty() ? "\n" : "  " + rest + "\n\n");
}

// Within backticks only a backtick has a meaning, and in a table a bar.
std::string inert(std::string_view text) {
  std::string result;
  for (const char character : report::printable(report::clipped(text, kMaxLineBytes))) {
    result += character == '`' || character == '|' ? fmt::format("\\u{:04x}", int{character})
                                                   : std::string(1, character);
  }
  return result;
}

std::string code(std::string_view name) {
  return "`" + inert(name) + "`";
}

// As in report::table, all columns but the last are aligned to the right.
std::string markdown_table(const std::vector<Row>& rows) {
  std::string text;
  for (const Row& row : rows) {
    text += "| " + report::joined(row, " | ") + " |\n";
    if (&row == rows.data()) {
      text += "|" + report::joined(Row(row.size() - 1, "--:"), "|") + "|---|\n";
    }
  }
  return text + "\n";
}

std::string markdown_changes(const Comparison& comparison, const std::vector<Change>& changes, By by,
                             size_t most) {
  const std::vector<ShownChange> shown = shown_changes(comparison, changes, by, most);
  const std::string rest = rest_of(changes, shown, by);
  return shown.empty() ? ""
                       : markdown_table(change_rows(shown, by, code, "&emsp;")) +
                             (rest.empty() ? "" : "... " + rest + ".\n\n");
}

std::string markdown_block(const std::vector<std::string>& lines) {
  std::string text = "```\n";
  for (std::string each : lines) {
    std::ranges::replace(each, '`', '\'');
    text += line(each);
  }
  return text + "```\n";
}

}  // namespace

void write_text(const Comparison& comparison, report::Output& output) {
  for (const std::string& text : run_lines(comparison)) {
    output.write(line(text));
  }
  output.write("\n" + report::table(totals_rows(comparison)) + "\n");
  output.write(leading_table(comparison) + changes_table(comparison));
  if (comparison.first_difference) {
    for (const std::string& text : sequence_lines(*comparison.first_difference)) {
      output.write(line(text));
    }
    output.write("\n");
  }
  output.write(report::remark_lines("Note", comparison.notes));
  if (comparison.verdict() != Verdict::kRefused) {
    output.write(line(comparison.conclusion()));
  }
}

void write_markdown(const Comparison& comparison, report::Output& output) {
  // Only a refusal can hold a name.
  const bool is_refused = comparison.verdict() == Verdict::kRefused;
  output.write("### " +
               (is_refused ? "Not checked: " + code(comparison.conclusion()) : comparison.conclusion()) +
               "\n\n");
  output.write(markdown_changes(comparison, comparison.leading_callers, By::kCaller, kRowsOnScreen));
  output.write(markdown_changes(comparison, comparison.changes, comparison.by, kRowsInMarkdown));
  if (comparison.first_difference) {
    output.write(markdown_block(sequence_lines(*comparison.first_difference)) + "\n");
  }
  output.write(markdown_table(totals_rows(comparison)));
  std::vector<std::string> lines = run_lines(comparison);
  for (const std::string& warning : comparison.warnings) {
    lines.push_back("Warning: " + warning);
  }
  for (const std::string& note : comparison.notes) {
    lines.push_back("Note: " + note);
  }
  output.write(markdown_block(lines));
}

}  // namespace edenvm::tools::diff
