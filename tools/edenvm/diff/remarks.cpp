// The notes and warnings of a diff: how the two recordings differ, and what else is worth a look.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "tools/edenvm/diff/comparison.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {
namespace {

using report::counted;
using report::joined;
using Words = std::vector<std::string>;

constexpr size_t kMaxWordsInNote = 2000;  // In bytes.

// `-cp` and the path after it are one option.
Words options_of(const trace::Header& header) {
  Words options;
  for (const std::string& word : header.options) {
    if (options.empty() || word.starts_with('-')) {
      options.push_back(word);
    } else {
      options.back() += " " + word;
    }
  }
  return options;
}

Words without(Words words, const Words& others) {
  const std::set<std::string> unwanted(others.begin(), others.end());
  std::erase_if(words, [&](const std::string& word) { return unwanted.contains(word); });
  return words;
}

std::string listed(const Words& words) {
  return report::clipped(joined(words, " "), kMaxWordsInNote);
}

void compare_command_lines(Run& a, Run& b, report::Notes& notes) {
  const trace::Header& of_a = a.facts.header;
  const trace::Header& of_b = b.facts.header;
  a.own_options = without(options_of(of_a), options_of(of_b));
  b.own_options = without(options_of(of_b), options_of(of_a));
  if (!a.own_options.empty()) {
    notes.push_back("Options only in A: " + listed(a.own_options));
  }
  if (!b.own_options.empty()) {
    notes.push_back("Options only in B: " + listed(b.own_options));
  }
  if (a.own_options.empty() && b.own_options.empty() && of_a.options != of_b.options) {
    notes.push_back(fmt::format("The options differ in order or repetition: A has `{}`, B has `{}`.",
                                listed(of_a.options), listed(of_b.options)));
  }
}

void note_missing_fields(const char* label, const trace::Header& one, const trace::Header& other,
                         report::Notes& notes) {
  Words missing;
  for (size_t bit = 0; bit < trace::kFieldNames.size(); ++bit) {
    if (((other.fields & ~one.fields) >> bit & 1) != 0) {
      missing.emplace_back(trace::kFieldNames[bit]);
    }
  }
  if (!missing.empty()) {
    notes.push_back(
        fmt::format("{} lacks {}; only what both traces have is compared.", label, joined(missing, ", ")));
  }
}

void compare_traces(Comparison& comparison) {
  const report::Scan& a = comparison.trace_a->scan;
  const report::Scan& b = comparison.trace_b->scan;
  report::Notes& notes = comparison.notes;
  compare_command_lines(comparison.a, comparison.b, notes);
  // The command line of a test runner names temporary files, and says nothing of the tests.
  if (a.header().program != b.header().program && comparison.by != By::kTest) {
    notes.push_back(
        fmt::format("A ran `{}`, and B ran `{}`.", listed(a.header().program), listed(b.header().program)));
  }
  note_missing_fields("A", a.header(), b.header(), notes);
  note_missing_fields("B", b.header(), a.header(), notes);
  if ((a.left_out().count != 0 || b.left_out().count != 0) && comparison.by != By::kTest) {
    notes.push_back(fmt::format(
        "Left out class loading and call-site linking, {} in A and {} in B; --include-loading keeps them.",
        counted(a.left_out().bytes, "byte"), report::grouped(b.left_out().bytes)));
  }
}

void suggest_other_views(Comparison& comparison, const Request& request) {
  const trace::Header& a = comparison.a.facts.header;
  const trace::Header& b = comparison.b.facts.header;
  const auto table_of = [](const Side& side, By by) { return side.profile.tables().by(by); };
  if (!request.by && !table_of(*comparison.trace_b, By::kTest).empty()) {
    comparison.notes.emplace_back("--by test compares each test on its own, without the test runner.");
  }
  if (!comparison.is_same()) {
    if (!a.deterministic || !b.deterministic) {
      comparison.notes.emplace_back("A trace in real time can differ from run to run, above all in order.");
    }
  } else if (comparison.by == By::kSequence) {
    if (!request.exact && a.has(trace::kOffsetField) && b.has(trace::kOffsetField)) {
      comparison.notes.emplace_back("--exact also compares offsets, stacks, TLAB refills and collections.");
    }
  } else if (comparison.by <= By::kClass && !request.selection.live && a.has(trace::kPathField) &&
             b.has(trace::kPathField) &&
             !find_changes(table_of(*comparison.trace_a, By::kPath), table_of(*comparison.trace_b, By::kPath))
                  .empty()) {
    comparison.notes.emplace_back("The objects took different paths; --by path shows which.");
  }
}

void compare_endings(Comparison& comparison, const Request& request) {
  const std::optional<uint8_t> a = comparison.a.facts.ending.exit_status;
  const std::optional<uint8_t> b = comparison.b.facts.ending.exit_status;
  if (a && b && a != b && !request.budget) {
    comparison.warnings.push_back(fmt::format("A ended with exit status {}, and B with {}.", *a, *b));
  } else if (a != b && request.budget && !(a && b) && comparison.a.facts.is_complete &&
             comparison.b.facts.is_complete) {
    comparison.notes.push_back(
        fmt::format("{} does not tell its exit status; `edenvm trace` records it, unless with --hotspot.",
                    a ? "B" : "A"));
  }
  if (b.value_or(0) != 0 && (!a || a == b)) {
    comparison.warnings.push_back(
        fmt::format("B ended with exit status {}, so it may not have done all its work.", b.value_or(0)));
  }
}

}  // namespace

void add_remarks(Comparison& comparison, const Request& request) {
  if (comparison.trace_a != nullptr) {
    comparison.warnings = comparison.trace_a->scan.warnings();
    compare_traces(comparison);
    suggest_other_views(comparison, request);
  }
  report::append(comparison.warnings, comparison.trace_b->scan.warnings());
  const std::string& jdk_a = comparison.a.facts.header.jdk_version;
  const std::string& jdk_b = comparison.b.facts.header.jdk_version;
  if (jdk_a != jdk_b && !jdk_a.empty()) {
    comparison.notes.push_back(fmt::format(
        "The JDKs differ, {} in A and {} in B, so the library may allocate differently.", jdk_a, jdk_b));
  }
  compare_endings(comparison, request);
  // A budget on a misspelt or outdated name would always pass.
  report::append(comparison.warnings, comparison.trace_b->scan.idle_patterns());
  const auto is_new = [](const Change& change) { return change.appeared; };
  if (comparison.by == By::kTest && comparison.b.share_count != 0 &&
      std::cmp_equal(std::ranges::count_if(comparison.changes, is_new), comparison.b.share_count)) {
    comparison.warnings.emplace_back("No test is in both A and B, so none was compared.");
  }
}

}  // namespace edenvm::tools::diff
