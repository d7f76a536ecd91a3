// Two runs, read and compared: all that any format of `edenvm diff` shows.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/edenvm/diff/budget.hpp"
#include "tools/edenvm/diff/changes.hpp"
#include "tools/edenvm/diff/sequence.hpp"
#include "tools/edenvm/diff/side.hpp"
#include "tools/edenvm/report/baseline.hpp"

namespace edenvm::tools::diff {

struct Request {
  std::string path_a;
  std::string path_b;
  std::optional<By> by;
  report::Selection selection;
  std::optional<Budget> budget;
  bool exact = false;
  bool is_for_page = false;
};

enum class Verdict { kSame, kDifferent, kWithinBudget, kOverBudget, kRefused };
inline constexpr auto kVerdictNames =
    std::to_array<std::string_view>({"same", "different", "within-budget", "over-budget", "refused"});

struct Run {
  report::RunFacts facts;
  report::Share sum;  // Of all that is compared. By test, that is what the tests are charged with.
  size_t share_count = 0;
  std::vector<std::string> own_options;  // Those that the other run lacks.
};

class Comparison {
 public:
  explicit Comparison(const Request& request);

  bool is_same() const { return changes.empty() && !first_difference; }
  Verdict verdict() const;
  // The verdict as a sentence.
  std::string conclusion() const;
  const report::Selection& selection() const { return trace_b->scan.selection(); }

  Vocabulary vocabulary;
  std::unique_ptr<report::Baseline> baseline;  // A is this or the next.
  std::unique_ptr<Side> trace_a;
  std::unique_ptr<Side> trace_b;
  Run a;
  Run b;
  By by = By::kSite;  // As requested, unless a trace lacks the field.

  std::vector<Change> changes;  // Of tests, those over budget come first, and new and removed ones last.
  std::vector<Change> leading_callers;  // Shown before the sites, if no --by was given.
  std::optional<FirstDifference> first_difference;
  std::optional<uint64_t> allowance;  // For the sum. By test, each change has its own instead.

  report::Notes notes;
  report::Notes warnings;

 private:
  void prepare_traces(const Request& request);
  void prepare_baseline(const Request& request);
  void compare_tables(const Request& request);
  void explain_tests(const Request& request);
  // Empty if a budget can be checked.
  std::string why_refused() const;

  const bool has_budget_;
};

// Adds what the reader should know of the two runs to the notes and warnings.
void add_remarks(Comparison& comparison, const Request& request);

void write_text(const Comparison& comparison, report::Output& output);
void write_markdown(const Comparison& comparison, report::Output& output);
void write_json(const Comparison& comparison, report::Output& output);
void write_html(const Comparison& comparison, report::Output& output);

}  // namespace edenvm::tools::diff
