// `edenvm diff`: its command line and its exit status.
#include "tools/edenvm/report/command.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

#include "tools/edenvm/diff/comparison.hpp"
#include "tools/edenvm/report/trace_files.hpp"

namespace edenvm::tools {
namespace diff {
namespace {

constexpr int kDifferent = 1;

// No word of a command line can hold this. An empty budget, as from an unset variable, must be an error.
constexpr std::string_view kNotGiven("\0", 1);

struct Format {
  std::string_view name;
  void (*write)(const Comparison& comparison, report::Output& output);
};

constexpr auto kFormats = std::to_array<Format>(
    {{"text", write_text}, {"markdown", write_markdown}, {"json", write_json}, {"html", write_html}});

int compare(const Request& request, std::string_view format, const std::string& output_path) {
  if (request.exact && request.by != By::kSequence) {
    throw std::runtime_error("--exact is about the order of events. Add --by sequence.");
  }
  if (request.selection.live && request.by > By::kTest) {
    throw std::runtime_error("Live objects have no path and no order. Use --by caller, site, class or test.");
  }
  std::vector<std::string> inputs = report::trace_files(request.path_a);
  report::append(inputs, report::trace_files(request.path_b));
  report::Output output(output_path, inputs);
  const Comparison comparison(request);
  std::ranges::find(kFormats, format, &Format::name)->write(comparison, output);
  output.close();
  report::print_remarks("Warning", comparison.warnings);
  switch (comparison.verdict()) {
    case Verdict::kSame:
    case Verdict::kWithinBudget: return EXIT_SUCCESS;
    case Verdict::kRefused: return report_trouble(report::printable(comparison.conclusion()));
    default: return kDifferent;
  }
}

}  // namespace
}  // namespace diff

int run_diff(Arguments arguments) {
  diff::Request request;
  std::string budget(diff::kNotGiven);
  std::string format(diff::kFormats.front().name);
  std::vector<std::string> format_names(diff::kFormats.size());
  std::ranges::transform(diff::kFormats, format_names.begin(), &diff::Format::name);

  ArgumentParser parser("edenvm diff A B [options]",
                        "Compare two traces. The exit status is 0 for the same or within budget, 1 for "
                        "different or over budget,\nand 2 for trouble.");
  parser.operand("A", request.path_a, "The trace from before, a folder of traces, or a baseline");
  parser.operand("B", request.path_b, "The trace from after, or a folder of traces");
  parser.option("--max-increase", "N%|BYTES", budget,
                "Fail only if B, or by test one of its tests, grows by more than this");
  parser.flag("--exact", request.exact, "By sequence: also offsets, stacks, TLABs and collections");
  parser.choice("--format", format_names, format, "What to write; the default is text");
  report::CommonOptions options(parser, report::By::kSequence);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  return report::status_of([&] {
    request.by = options.by();
    request.selection = options.selection();
    request.is_for_page = format == "html";
    if (budget != diff::kNotGiven) {
      request.budget.emplace(budget);
    }
    return diff::compare(request, format, options.output_path);
  });
}

}  // namespace edenvm::tools
