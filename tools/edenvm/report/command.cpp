#include "tools/edenvm/report/command.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools {
namespace report {
namespace {

struct Format {
  std::string_view name;
  Notes (*write)(Scan& scan, Output& output);
};

constexpr auto kFormats = std::to_array<Format>({
    {"summary", write_summary},
    {"jsonl", write_jsonl},
    {"collapsed", write_collapsed},
    {"pprof", write_pprof},
    {"html", write_html},
});

int write_report(const std::string& file, std::string_view format, const Selection& selection,
                 const std::string& output_path) {
  Output output(output_path, {file});
  Scan scan(file);
  scan.select(selection);
  const Notes notes = std::ranges::find(kFormats, format, &Format::name)->write(scan, output);
  output.close();
  print_remarks("Note", notes);
  print_remarks("Warning", scan.warnings());
  return EXIT_SUCCESS;
}

}  // namespace

void declare_common_options(ArgumentParser& parser, Selection& selection, std::string& output_path) {
  parser.option("--class", "GLOB", selection.class_glob,
                "Only objects of these classes, such as 'com.acme.*' or 'byte[]'");
  parser.flag("--include-loading", selection.include_loading,
              "Keep what class loading and call-site linking allocated");
  parser.option("-o,--output", "OUT", output_path, "Write to this file, not to standard output");
}

int status_of(const std::function<int()>& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return report_trouble("There is not enough memory to read the trace.");
  } catch (const std::runtime_error& error) {
    return report_trouble(printable(error.what()));
  }
}

}  // namespace report

int run_report(Arguments arguments) {
  std::string file;
  std::string format(report::kFormats.front().name);
  std::string output_path;
  report::Selection selection;
  std::vector<std::string> format_names(report::kFormats.size());
  std::ranges::transform(report::kFormats, format_names.begin(), &report::Format::name);

  ArgumentParser parser("edenvm report FILE [options]", "Show what a trace holds.");
  parser.operand("FILE", file, "A trace from `edenvm trace`");
  parser.choice("--format", format_names, format, "What to write; the default is summary");
  report::declare_common_options(parser, selection, output_path);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  return report::status_of([&] { return report::write_report(file, format, selection, output_path); });
}

}  // namespace edenvm::tools
