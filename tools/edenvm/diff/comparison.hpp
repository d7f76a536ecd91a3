// Two traces, read and compared: all that any format of `edenvm diff` shows.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/edenvm/diff/budget.hpp"
#include "tools/edenvm/diff/changes.hpp"
#include "tools/edenvm/diff/sequence.hpp"
#include "tools/edenvm/diff/side.hpp"

namespace edenvm::tools::diff {

struct Request {
  std::string file_a;
  std::string file_b;
  By by = By::kSite;
  report::Selection selection;
  std::optional<Budget> budget;
  bool exact = false;
  bool is_for_page = false;
};

enum class Verdict { kSame, kDifferent, kWithinBudget, kOverBudget, kRefused };
inline constexpr auto kVerdictNames =
    std::to_array<std::string_view>({"same", "different", "within-budget", "over-budget", "refused"});

struct Comparison {
  explicit Comparison(const Request& request);

  bool is_same() const { return changes.empty() && !first_difference; }
  Verdict verdict() const;
  // The verdict as a sentence.
  std::string conclusion() const;

  // B's name for it, unless it vanished. A site's name ends with the class that it makes.
  std::string name_of(const Change& change) const;

  Vocabulary vocabulary;
  Side a;
  Side b;
  By by;  // As requested, unless a trace lacks the field.

  std::vector<Change> changes;
  std::optional<FirstDifference> first_difference;
  std::optional<uint64_t> allowance;

  std::vector<std::string> options_only_in_a;
  std::vector<std::string> options_only_in_b;
  report::Notes notes;
  report::Notes warnings;
};

void write_text(const Comparison& comparison, report::Output& output);
void write_json(const Comparison& comparison, report::Output& output);
void write_html(const Comparison& comparison, report::Output& output);

}  // namespace edenvm::tools::diff
