#include "tools/edenvm/diff/comparison.hpp"

#include <fmt/core.h>

#include <set>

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

void compare_command_lines(Comparison& comparison) {
  const trace::Header& a = comparison.a.scan.header();
  const trace::Header& b = comparison.b.scan.header();
  report::Notes& notes = comparison.notes;
  comparison.options_only_in_a = without(options_of(a), options_of(b));
  comparison.options_only_in_b = without(options_of(b), options_of(a));
  if (!comparison.options_only_in_a.empty()) {
    notes.push_back("Options only in A: " + listed(comparison.options_only_in_a));
  }
  if (!comparison.options_only_in_b.empty()) {
    notes.push_back("Options only in B: " + listed(comparison.options_only_in_b));
  }
  if (comparison.options_only_in_a.empty() && comparison.options_only_in_b.empty() &&
      a.options != b.options) {
    notes.push_back(fmt::format("The options differ in order or repetition: A has `{}`, B has `{}`.",
                                listed(a.options), listed(b.options)));
  }
  if (a.program != b.program) {
    notes.push_back(fmt::format("A ran `{}`, and B ran `{}`.", listed(a.program), listed(b.program)));
  }
  if (a.jdk_version != b.jdk_version) {
    notes.push_back(
        fmt::format("The JDKs differ, {} in A and {} in B, so the library may allocate differently.",
                    a.jdk_version, b.jdk_version));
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

// Leaving something out of one trace alone would make a difference of its own.
void find_common_ground(Comparison& comparison, report::Selection selection) {
  const trace::Header& a = comparison.a.scan.header();
  const trace::Header& b = comparison.b.scan.header();
  report::Notes& notes = comparison.notes;
  note_missing_fields("A", a, b, notes);
  note_missing_fields("B", b, a, notes);
  if (a.has(trace::kPurposeField) != b.has(trace::kPurposeField) && !selection.include_loading) {
    selection.include_loading = true;
    notes.emplace_back("One trace does not mark class loading and linking, so they are counted in both.");
  }
  if (a.includes_boot != b.includes_boot) {
    selection.include_boot = false;
    notes.push_back(fmt::format("Only {} includes boot, which is left out.", a.includes_boot ? "A" : "B"));
  }
  if (comparison.by == By::kPath && !(a.has(trace::kPathField) && b.has(trace::kPathField))) {
    comparison.by = By::kClass;
    notes.emplace_back("Paths are not in both traces, so these are compared by class.");
  }
  comparison.a.scan.select(selection);
  comparison.b.scan.select(selection);
}

void note_what_was_selected(Comparison& comparison) {
  const report::Scan& a = comparison.a.scan;
  const report::Scan& b = comparison.b.scan;
  if (a.left_out().count != 0 || b.left_out().count != 0) {
    comparison.notes.push_back(fmt::format(
        "Left out class loading and call-site linking, {} in A and {} in B; --include-loading keeps them.",
        counted(a.left_out().bytes, "byte"), report::grouped(b.left_out().bytes)));
  } else if (a.selected().count == 0 && b.selected().count == 0) {
    report::append(comparison.warnings, a.notes());  // A budget on a misspelt class would always pass.
  }
}

void suggest_other_views(Comparison& comparison, bool exact) {
  const trace::Header& a = comparison.a.scan.header();
  const trace::Header& b = comparison.b.scan.header();
  if (!comparison.is_same()) {
    if (!a.deterministic || !b.deterministic) {
      comparison.notes.emplace_back("A trace in real time can differ from run to run, above all in order.");
    }
  } else if (comparison.by == By::kSequence) {
    if (!exact && a.has(trace::kOffsetField) && b.has(trace::kOffsetField)) {
      comparison.notes.emplace_back("--exact also compares offsets, stacks, TLAB refills and collections.");
    }
  } else if (a.has(trace::kPathField) && b.has(trace::kPathField) &&
             !find_changes(comparison.a, comparison.b, By::kPath).empty()) {
    comparison.notes.emplace_back("The objects took different paths; --by path shows which.");
  }
}

}  // namespace

Comparison::Comparison(const Request& request)
    : a(request.file_a, vocabulary, request.is_for_page),
      b(request.file_b, vocabulary, request.is_for_page),
      by(request.by) {
  compare_command_lines(*this);
  find_common_ground(*this, request.selection);
  if (by == By::kSequence) {
    first_difference = find_first_difference(a, b, request.exact);
  }
  a.read_rest();
  b.read_rest();
  if (by != By::kSequence) {
    changes = find_changes(a, b, by);
  }
  if (request.budget) {
    allowance = request.budget->allowance(a.scan.selected().bytes);
  }
  warnings = a.scan.warnings();
  report::append(warnings, b.scan.warnings());
  note_what_was_selected(*this);
  suggest_other_views(*this, request.exact);
}

Verdict Comparison::verdict() const {
  if (!allowance) {
    return is_same() ? Verdict::kSame : Verdict::kDifferent;
  }
  if (!a.scan.reader().is_complete() || !b.scan.reader().is_complete()) {
    return Verdict::kRefused;
  }
  const uint64_t before = a.scan.selected().bytes;
  const uint64_t after = b.scan.selected().bytes;
  return after > before && after - before > *allowance ? Verdict::kOverBudget : Verdict::kWithinBudget;
}

std::string Comparison::conclusion() const {
  const auto against_budget = [&](std::string_view outcome) {
    return fmt::format("{}: the change is {} bytes, and an increase of {} is allowed.", outcome,
                       report::change(a.scan.selected().bytes, b.scan.selected().bytes),
                       report::grouped(*allowance));
  };
  switch (verdict()) {
    case Verdict::kSame: return fmt::format("No difference by {}.", kByNames[index_of(by)]);
    case Verdict::kDifferent: return fmt::format("The traces differ by {}.", kByNames[index_of(by)]);
    case Verdict::kWithinBudget: return against_budget("Within budget");
    case Verdict::kOverBudget: return against_budget("Over budget");
    default: return "A budget cannot be checked on an incomplete trace. Record it again.";
  }
}

std::string Comparison::name_of(const Change& change) const {
  const report::Share& share = change.vanished() ? change.a : change.b;
  const trace::Definitions& names = (change.vanished() ? a : b).scan.definitions();
  if (by == By::kPath) {
    return std::string(trace::kPathNames[share.index]);
  }
  return (by == By::kSite ? report::site_name(names, share.site) + "  " : "") +
         report::type_name(names[share.klass]);
}

}  // namespace edenvm::tools::diff
