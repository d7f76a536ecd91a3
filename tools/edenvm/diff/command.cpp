// `edenvm diff`: its command line and its exit status.
#include "tools/edenvm/report/command.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "tools/edenvm/diff/comparison.hpp"

namespace edenvm::tools {
namespace diff {
namespace {

constexpr int kDifferent = 1;

// No word of a command line can hold this. An empty budget, as from an unset variable, must be an error.
constexpr std::string_view kNotGiven("\0", 1);

int compare(const Request& request, std::string_view format, const std::string& output_path) {
  if (request.exact && request.by != By::kSequence) {
    throw std::runtime_error("--exact is about the order of events. Add --by sequence.");
  }
  report::Output output(output_path, {request.file_a, request.file_b});
  const Comparison comparison(request);
  (format == "text" ? write_text : format == "json" ? write_json : write_html)(comparison, output);
  output.close();
  report::print_remarks("Warning", comparison.warnings);
  switch (comparison.verdict()) {
    case Verdict::kSame:
    case Verdict::kWithinBudget: return EXIT_SUCCESS;
    case Verdict::kRefused: return report_trouble(comparison.conclusion());
    default: return kDifferent;
  }
}

}  // namespace
}  // namespace diff

int run_diff(Arguments arguments) {
  diff::Request request;
  const std::vector<std::string> by_names(diff::kByNames.begin(), diff::kByNames.end());
  std::string by = by_names.front();
  std::string budget(diff::kNotGiven);
  std::string format = "text";
  std::string output_path;

  ArgumentParser parser("edenvm diff A B [options]",
                        "Compare two traces. The exit status is 0 for the same or within budget, 1 for "
                        "different or over budget,\nand 2 for trouble.");
  parser.operand("A", request.file_a, "The trace from before");
  parser.operand("B", request.file_b, "The trace from after");
  parser.choice("--by", by_names, by, "What to compare; the default is site");
  parser.flag("--exact", request.exact, "By sequence: also offsets, stacks, TLABs and collections");
  parser.option("--max-increase", "N%|BYTES", budget,
                "Fail only if B allocates more bytes than A by this much");
  parser.choice("--format", {"text", "json", "html"}, format, "What to write; the default is text");
  report::declare_common_options(parser, request.selection, output_path);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  request.by = static_cast<diff::By>(std::ranges::find(by_names, by) - by_names.begin());
  request.is_for_page = format == "html";
  return report::status_of([&] {
    if (budget != diff::kNotGiven) {
      request.budget.emplace(budget);
    }
    return diff::compare(request, format, output_path);
  });
}

}  // namespace edenvm::tools
