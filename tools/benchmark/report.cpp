// The table's columns are padded, so that it also reads well in a terminal.
#include "tools/benchmark/report.hpp"

#include <fmt/core.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace edenvm::tools::benchmark {
namespace {

using Line = std::vector<std::string>;

constexpr double kMegabyte = 1 << 20;

struct Summary {
  std::string name;
  std::vector<Cost> costs;  // For each VM.
  std::optional<double> speed_up;
};

Cost summarize_runs(std::vector<Cost> runs, Group group) {
  std::sort(runs.begin(), runs.end(), [](Cost a, Cost b) { return a.seconds < b.seconds; });
  const double median = (runs[(runs.size() - 1) / 2].seconds + runs[runs.size() / 2].seconds) / 2;
  Cost summary{.seconds = group == Group::kStartUp ? median : runs.front().seconds};
  for (const Cost& run : runs) {
    summary.peak_resident_bytes = std::max(summary.peak_resident_bytes, run.peak_resident_bytes);
  }
  return summary;
}

Summary summarize_row(const std::vector<Vm>& vms, const Row& row) {
  Summary summary{row.name, {}, {}};
  std::optional<double> edenvm;
  std::optional<double> fastest_other;
  for (size_t index = 0; index < vms.size(); ++index) {
    const Cost cost = summarize_runs(row.runs[index], row.group);
    std::optional<double>& best = vms[index].kind == Vm::Kind::kEdenvm ? edenvm : fastest_other;
    if (!vms[index].has_jit || row.group == Group::kStartUp || is_long(row.group)) {
      best = std::min(best.value_or(cost.seconds), cost.seconds);
    }
    summary.costs.push_back(cost);
  }
  if (edenvm && fastest_other) {
    summary.speed_up = *fastest_other / *edenvm;
  }
  return summary;
}

template <class Figure>
double geometric_mean(const std::vector<Summary>& rows, Figure figure) {
  double sum = 0;
  for (const Summary& row : rows) {
    sum += std::log(figure(row));
  }
  return std::exp(sum / static_cast<double>(rows.size()));
}

const char* noun_for(Group group) {
  switch (group) {
    case Group::kRealPrograms: return "real programs";
    case Group::kLongPrograms: return "long programs";
    case Group::kHeldOutPrograms: return "held-out programs";
    default: return "programs";
  }
}

Summary summarize_group(const std::vector<Summary>& rows, Group group) {
  Summary mean{fmt::format("**Geometric mean of {} {}**", rows.size(), noun_for(group)), {}, {}};
  for (size_t vm = 0; vm < rows.front().costs.size(); ++vm) {
    mean.costs.push_back({geometric_mean(rows, [&](const Summary& row) { return row.costs[vm].seconds; }),
                          std::llround(geometric_mean(
                              rows, [&](const Summary& row) { return row.costs[vm].peak_resident_bytes; }))});
  }
  if (rows.front().speed_up) {
    mean.speed_up = geometric_mean(rows, [](const Summary& row) { return row.speed_up.value(); });
  }
  return mean;
}

Line cells_of(const Summary& summary) {
  Line line = {summary.name};
  for (const Cost& cost : summary.costs) {
    line.push_back(fmt::format("{:.3f} s, {:3.0f} MB", cost.seconds, cost.peak_resident_bytes / kMegabyte));
  }
  if (summary.speed_up) {
    line.push_back(fmt::format("{:.2f}", *summary.speed_up));
  }
  return line;
}

// The first line is the heading. The first column is set to the left, the others to the right.
std::string format_markdown(std::vector<Line> lines) {
  std::vector<size_t> widths;
  Line rule;
  for (size_t column = 0; column < lines.front().size(); ++column) {
    size_t width = 0;
    for (const Line& line : lines) {
      width = std::max(width, line[column].size());
    }
    widths.push_back(width);
    rule.push_back(std::string(width - 1, '-') + (column == 0 ? '-' : ':'));
  }
  lines.insert(lines.begin() + 1, rule);

  std::string table;
  for (const Line& line : lines) {
    table += fmt::format("| {:<{}} |", line.front(), widths.front());
    for (size_t column = 1; column < line.size(); ++column) {
      table += fmt::format(" {:>{}} |", line[column], widths[column]);
    }
    table += '\n';
  }
  return table;
}

}  // namespace

std::string format_table(const std::vector<Vm>& vms, const std::vector<Row>& rows) {
  Line heading = {"Workload"};
  for (const Vm& vm : vms) {
    heading.push_back(vm.title);
  }
  std::vector<Line> lines = {heading};
  std::vector<Summary> group;
  for (size_t index = 0; index < rows.size(); ++index) {
    group.push_back(summarize_row(vms, rows[index]));
    lines.push_back(cells_of(group.back()));
    if (index + 1 == rows.size() || rows[index + 1].group != rows[index].group) {
      if (group.size() > 1) {
        lines.push_back(cells_of(summarize_group(group, rows[index].group)));
      }
      group.clear();
    }
  }
  if (lines.back().size() > heading.size()) {
    lines.front().emplace_back("Speed-up");
  }
  return format_markdown(lines);
}

std::string describe_machine() {
  utsname system{};
  uname(&system);
  std::string processor = system.machine;
  const std::string info = read_file("/proc/cpuinfo");
  if (const size_t key = info.find("model name"); key != std::string::npos) {
    const size_t start = info.find(": ", key) + 2;
    processor = info.substr(start, info.find('\n', start) - start);
  }
  const double gigabytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)) / kMegabyte / 1024;
  return fmt::format("{}, {} logical CPUs, {:.0f} GB, {} {}", processor, sysconf(_SC_NPROCESSORS_ONLN),
                     gigabytes, system.sysname, system.release);
}

}  // namespace edenvm::tools::benchmark
