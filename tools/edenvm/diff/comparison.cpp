#include "tools/edenvm/diff/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <stdexcept>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {
namespace {

using report::Shares;

// By caller, a diff is finer than a report: it tells which of a line's calls has changed.
Shares table_of(const Side& side, By by) {
  const report::Tables& tables = side.profile.tables();
  return by == By::kCaller ? tables.calls() : tables.by(by == By::kSequence ? By::kClass : by);
}

}  // namespace

Comparison::Comparison(const Request& request) : has_budget_(request.budget.has_value()) {
  try {
    trace_a = std::make_unique<Side>(request.path_a, vocabulary);
  } catch (const trace::NotATrace& file) {
    if (std::filesystem::is_directory(request.path_a)) {
      throw;
    }
    baseline = std::make_unique<report::Baseline>(request.path_a, file);
  }
  trace_b = std::make_unique<Side>(request.path_b, vocabulary);
  if (baseline != nullptr) {
    prepare_baseline(request);
  } else {
    prepare_traces(request);
  }
  for (Side* side : {trace_a.get(), trace_b.get()}) {
    if (side != nullptr && request.is_for_page) {
      side->figures.emplace(side->scan, by);
    }
  }
  if (trace_a != nullptr) {
    if (by == By::kSequence) {
      first_difference = find_first_difference(*trace_a, *trace_b, request.exact);
    }
    trace_a->read_rest();
  }
  trace_b->read_rest();
  a.facts = baseline != nullptr ? baseline->facts : trace_a->scan.facts();
  b.facts = trace_b->scan.facts();
  compare_tables(request);
  add_remarks(*this, request);
}

// Leaving something out of one trace alone would make a difference of its own.
void Comparison::prepare_traces(const Request& request) {
  const trace::Header& of_a = trace_a->scan.header();
  const trace::Header& of_b = trace_b->scan.header();
  const auto both_have = [&](trace::Field field) { return of_a.has(field) && of_b.has(field); };
  report::Selection selection = request.selection;
  by = request.by.value_or(report::usual_by(selection, both_have(trace::kStackField)));
  if (of_a.has(trace::kPurposeField) != of_b.has(trace::kPurposeField) && !selection.include_loading) {
    selection.include_loading = true;
    notes.emplace_back("One trace does not mark class loading and linking, so they are counted in both.");
  }
  if (of_a.includes_boot != of_b.includes_boot) {
    selection.include_boot = false;
    notes.push_back(fmt::format("Only {} includes boot, which is left out.", of_a.includes_boot ? "A" : "B"));
  }
  if (by == By::kPath && !both_have(trace::kPathField)) {
    by = By::kClass;
    notes.emplace_back("Paths are not in both traces, so these are compared by class.");
  }
  for (Side* side : {trace_a.get(), trace_b.get()}) {
    side->scan.select(selection);
    side->scan.require(by);
  }
}

// B is added up as the baseline was.
void Comparison::prepare_baseline(const Request& request) {
  by = baseline->by;
  if (request.by.value_or(by) != by) {
    throw std::runtime_error(
        fmt::format("{} is a baseline by {}. Leave out --by, or write the baseline with the same.",
                    request.path_a, kByNames[index_of(by)]));
  }
  const std::vector<std::string> stored = baseline->selection.options();
  for (const std::string& option : request.selection.options()) {
    if (std::ranges::count(stored, option) == 0) {
      throw std::runtime_error(fmt::format(
          "The baseline {} was written without {}. Leave that out, or write the baseline with it.",
          request.path_a, option));
    }
  }
  trace_b->scan.select(baseline->selection);
  trace_b->scan.require(by);
}

void Comparison::compare_tables(const Request& request) {
  const Shares of_a = baseline != nullptr ? baseline->shares : table_of(*trace_a, by);
  const Shares of_b = table_of(*trace_b, by);
  a.sum = report::sum_of(of_a);
  b.sum = report::sum_of(of_b);
  a.share_count = of_a.size();
  b.share_count = of_b.size();
  if (by != By::kSequence) {
    changes = find_changes(of_a, of_b, baseline != nullptr);
  }
  if (by == By::kTest) {
    explain_tests(request);
  } else if (request.budget) {
    allowance = request.budget->allowance(a.sum.totals.bytes);
  }
  if (!request.by && by == By::kSite && !changes.empty() && a.facts.header.has(trace::kStackField) &&
      b.facts.header.has(trace::kStackField)) {
    leading_callers = find_changes(table_of(*trace_a, By::kCaller), table_of(*trace_b, By::kCaller));
  }
}

void Comparison::explain_tests(const Request& request) {
  std::map<std::string_view, Shares> calls_of_a;
  std::map<std::string_view, Shares> calls_of_b;
  const auto group = [](const Shares& calls, std::map<std::string_view, Shares>& by_test) {
    for (report::Share call : calls) {
      Shares& of_test = by_test[std::exchange(call.test, {})];
      of_test.push_back(call);
    }
  };
  group(baseline != nullptr ? baseline->calls_by_test : trace_a->profile.tables().calls_by_test(),
        calls_of_a);
  group(trace_b->profile.tables().calls_by_test(), calls_of_b);
  for (Change& test : changes) {
    if (!test.appeared && !test.vanished) {
      test.callers = find_changes(calls_of_a[test.a.test], calls_of_b[test.b.test], baseline != nullptr);
      std::ranges::stable_sort(test.callers, std::greater(), &Change::growth);
      if (request.budget) {
        test.allowance = request.budget->allowance(test.a.totals.bytes);
      }
    }
  }
  std::ranges::stable_sort(changes, std::less(), [](const Change& test) {
    return std::tuple(!test.is_over_budget(), test.vanished, test.appeared);
  });
}

std::string Comparison::why_refused() const {
  if (!a.facts.is_complete || !b.facts.is_complete) {
    return "A budget cannot be checked on an incomplete trace. Record it again.";
  }
  const std::optional<uint8_t> status_a = a.facts.ending.exit_status;
  const std::optional<uint8_t> status_b = b.facts.ending.exit_status;
  if (status_a && status_b && status_a != status_b) {
    return fmt::format("A budget cannot be checked, because A ended with exit status {} and B with {}.",
                       *status_a, *status_b);
  }
  if (by == By::kTest && (a.share_count == 0 || b.share_count == 0)) {
    return fmt::format("A budget by test cannot be checked, because no test of JUnit or TestNG ran in {}.",
                       (b.share_count == 0 ? b : a).facts.path);
  }
  return "";
}

Verdict Comparison::verdict() const {
  if (!has_budget_) {
    return is_same() ? Verdict::kSame : Verdict::kDifferent;
  }
  if (!why_refused().empty()) {
    return Verdict::kRefused;
  }
  const bool is_over = Change{.a = a.sum, .b = b.sum, .allowance = allowance}.is_over_budget() ||
                       std::ranges::any_of(changes, &Change::is_over_budget);
  return is_over ? Verdict::kOverBudget : Verdict::kWithinBudget;
}

std::string Comparison::conclusion() const {
  const auto against_budget = [&](std::string_view outcome) {
    if (allowance) {
      return fmt::format("{}: the change is {} bytes, and an increase of {} is allowed.", outcome,
                         report::change(a.sum.totals.bytes, b.sum.totals.bytes), report::grouped(*allowance));
    }
    const size_t added = std::ranges::count_if(changes, &Change::appeared);
    const size_t removed = std::ranges::count_if(changes, &Change::vanished);
    return fmt::format("{}: {} of {} grew by more than is allowed{}.", outcome,
                       report::grouped(std::ranges::count_if(changes, &Change::is_over_budget)),
                       report::counted(b.share_count - added, "test"),
                       added + removed == 0 ? "" : fmt::format("; {} new, {} removed", added, removed));
  };
  switch (verdict()) {
    case Verdict::kSame: return fmt::format("No difference by {}.", kByNames[index_of(by)]);
    case Verdict::kDifferent: return fmt::format("The traces differ by {}.", kByNames[index_of(by)]);
    case Verdict::kWithinBudget: return against_budget("Within budget");
    case Verdict::kOverBudget: return against_budget("Over budget");
    default: return why_refused();
  }
}

}  // namespace edenvm::tools::diff
