#include "tools/benchmark/tracing.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "tools/benchmark/runner.hpp"
#include "vm/trace/format/reader.hpp"

namespace edenvm::tools::benchmark {
namespace {

constexpr const char* kTrace = "trace";

struct Way {
  std::string title;
  std::vector<std::string> command;
  double seconds = INFINITY;  // The best so far, like the next.
  double cpu_seconds = INFINITY;
  int64_t peak_resident_bytes = 0;
  std::string trace = {};
};

std::vector<Way> ways_to_run(const std::vector<std::string>& edenvm_command) {
  const auto edenvm = [&](const std::vector<std::string>& subcommand) {
    std::vector<std::string> command = edenvm_command;
    command.insert(command.begin() + 1, subcommand.begin(), subcommand.end());
    return command;
  };
  const std::string event = "+jdk.ObjectAllocationOutsideTLAB";
  const std::string recording = fmt::format(
      "-XX:StartFlightRecording:settings=none,maxsize=0,{0}#enabled=true,{0}#stackTrace=true", event);
  return {
      {"`edenvm run`", edenvm({"run"})},
      {"`edenvm trace`", edenvm({"trace", "-o", kTrace})},
      {"`edenvm trace -XX:-Deterministic`", edenvm({"trace", "-o", kTrace, "-XX:-Deterministic"})},
      {"`edenvm trace --no-stacks`", edenvm({"trace", "-o", kTrace, "--no-stacks"})},
      {"`edenvm trace --lifetimes`", edenvm({"trace", "-o", kTrace, "--lifetimes"})},
      {"HotSpot 17 with JFR and stacks",
       {reference_vm().command.front(), "-Xint", "-XX:+UseG1GC", "-XX:-UseTLAB", "-Xlog:jfr+startup=off",
        recording}},
  };
}

uint64_t count_events(const std::string& trace) {
  const int descriptor = memfd_create(kTrace, MFD_CLOEXEC);
  const std::string path = fmt::format("/proc/self/fd/{}", descriptor);
  std::ofstream(path, std::ios::binary) << trace;
  vm::trace::Reader reader(path);
  close(descriptor);
  while (reader.next() != vm::trace::Event::kEnd) {
  }
  return reader.event_count();
}

std::string table_row(const Way& way, const Way& untraced) {
  std::string size = " | ";
  if (!way.trace.empty()) {
    const uint64_t events = count_events(way.trace);
    size = fmt::format("{} | {:.2f}", events,
                       static_cast<double>(way.trace.size()) / static_cast<double>(events));
  }
  return fmt::format("| {} | {:.2f} s | {:.2f} | {:.2f} s | {:.2f} | {} MB | {} |\n", way.title, way.seconds,
                     way.seconds / untraced.seconds, way.cpu_seconds, way.cpu_seconds / untraced.cpu_seconds,
                     way.peak_resident_bytes >> 20, size);
}

void run_once(Way& way, const Workload& workload, const std::string& expected, unsigned timeout_seconds) {
  std::vector<std::string> command = way.command;
  command.insert(command.end(), workload.arguments.begin(), workload.arguments.end());
  Outcome outcome = run_process(command, timeout_seconds);
  if (!outcome.failure.empty() || outcome.output != expected) {
    throw WrongResult(fmt::format("{}: {} {}\n{}", workload.name, way.title,
                                  outcome.failure.empty() ? "printed something else" : outcome.failure,
                                  outcome.errors));
  }
  way.seconds = std::min(way.seconds, outcome.cost.seconds);
  way.cpu_seconds = std::min(way.cpu_seconds, outcome.cost.cpu_seconds);
  way.peak_resident_bytes = std::max(way.peak_resident_bytes, outcome.cost.peak_resident_bytes);
  way.trace = std::move(outcome.files[kTrace]);
}

}  // namespace

std::string measure_tracing(const std::vector<Workload>& workloads,
                            const std::vector<std::string>& edenvm_command, unsigned runs,
                            unsigned timeout_seconds) {
  std::string report;
  for (const Workload& workload : workloads) {
    const std::string expected = run_to_success(workload, reference_vm(), timeout_seconds).output;
    std::vector<Way> ways = ways_to_run(edenvm_command);
    for (unsigned run = 0; run < runs; ++run) {
      for (Way& way : ways) {
        run_once(way, workload, expected, timeout_seconds);
      }
    }
    report += fmt::format(
        "| {} | Wall time | Ratio | CPU time | Ratio | Memory | Events | Bytes an event |\n", workload.name);
    report += "|---|--:|--:|--:|--:|--:|--:|--:|\n";
    for (const Way& way : ways) {
      report += table_row(way, ways.front());
    }
    report += "\n";
  }
  return report;
}

}  // namespace edenvm::tools::benchmark
