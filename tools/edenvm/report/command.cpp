#include "tools/edenvm/report/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

#include "tools/edenvm/report/baseline.hpp"
#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/text.hpp"
#include "tools/edenvm/report/trace_files.hpp"

namespace edenvm::tools {
namespace report {
namespace {

struct Format {
  std::string_view name;
  Notes (*write)(Scan& scan, std::optional<By> by, Output& output);
  bool takes_by;
};

constexpr auto kFormats = std::to_array<Format>({
    {"summary", write_summary, true},
    {"json", write_json, true},
    {"baseline", write_baseline, true},
    {"jsonl", write_jsonl, false},
    {"collapsed", write_collapsed, false},
    {"pprof", write_pprof, false},
    {"html", write_html, true},
});

int write_report(const std::string& path, const Format& format, const CommonOptions& options) {
  const std::optional<By> by = options.by();
  if (by && !format.takes_by) {
    throw std::runtime_error(fmt::format("--format {} has no tables. Leave out --by.", format.name));
  }
  Output output(options.output_path, trace_files(path));
  Scan scan(path);
  scan.select(options.selection());
  scan.require(by.value_or(By::kSite));
  const Notes notes = format.write(scan, by, output);
  output.close();
  print_remarks("Note", notes);
  print_remarks("Warning", scan.warnings());
  return EXIT_SUCCESS;
}

}  // namespace

CommonOptions::CommonOptions(ArgumentParser& parser, By last_by) {
  parser.choice("--by", {kByNames.begin(), kByNames.begin() + index_of(last_by) + 1}, by_,
                "What to add up by");
  parser.flag("--live", selection_.live, "The objects that stay alive, in a trace with --lifetimes");
  parser.choice("--at", {"end", "peak"}, at_, "When they are alive; the default is end");
  parser.option("--class", "GLOB", selection_.class_glob,
                "Only objects of these classes, such as 'com.acme.*' or 'byte[]'");
  parser.repeated_option("--under", "GLOB", selection_.under,
                         "Only what was allocated under this CLASS.METHOD; may repeat");
  parser.repeated_option("--not-under", "GLOB", selection_.not_under,
                         "Nothing that was allocated under this one; may repeat");
  parser.option("--thread", "GLOB", selection_.thread_glob, "Only what these threads allocated");
  parser.flag("--heap-only", selection_.heap_only, "Leave out the objects that lived in their frame");
  parser.flag("--include-loading", selection_.include_loading,
              "Keep what class loading and call-site linking allocated");
  parser.repeated_option("--own", "GLOB", selection_.own, "The classes that are your own; may repeat");
  parser.option("-o,--output", "OUT", output_path, "Write to this file, not to standard output");
}

std::optional<By> CommonOptions::by() const {
  return by_.empty() ? std::nullopt
                     : std::optional(static_cast<By>(std::ranges::find(kByNames, by_) - kByNames.begin()));
}

Selection CommonOptions::selection() const {
  if (!at_.empty() && !selection_.live) {
    throw std::runtime_error("--at says when objects are alive. Add --live.");
  }
  Selection selection = selection_;
  selection.at_peak = at_ == "peak";
  return selection;
}

int status_of(const std::function<int()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return report_trouble("There is not enough memory to read the trace.");
  } catch (const trace::NotATrace& error) {
    const bool is_baseline = error.start.find(kBaselineStart) != std::string::npos;
    return report_trouble(printable(error.what()) +
                          (is_baseline ? "\nA baseline can only be the A of `edenvm diff A B`." : ""));
  } catch (const std::runtime_error& error) {
    return report_trouble(printable(error.what()));
  }
}

}  // namespace report

int run_report(Arguments arguments) {
  std::string path;
  std::string format(report::kFormats.front().name);
  std::vector<std::string> format_names(report::kFormats.size());
  std::ranges::transform(report::kFormats, format_names.begin(), &report::Format::name);

  ArgumentParser parser("edenvm report TRACES [options]", "Show what a trace holds.");
  parser.operand("TRACES", path, "A trace from `edenvm trace`, or a folder of traces to add up");
  parser.choice("--format", format_names, format, "What to write; the default is summary");
  report::CommonOptions options(parser, report::By::kTest);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  return report::status_of([&] {
    return report::write_report(path, *std::ranges::find(report::kFormats, format, &report::Format::name),
                                options);
  });
}

}  // namespace edenvm::tools
