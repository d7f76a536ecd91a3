#include "tools/benchmark/heap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>
#include <sstream>

#include "tools/benchmark/runner.hpp"

namespace edenvm::tools::benchmark {
namespace {

using Words = std::vector<std::string>;

constexpr unsigned kNodes = 100'000;  // In Pauses.java, at one times the live data.
constexpr size_t kRounds = 7;
constexpr size_t kWarmUpRounds = 2;       // They touch each survivor space for the first time.
constexpr unsigned kObjects = 8'000'000;  // For each thread of Throughput.java.

Vm with_options(Vm vm, const Words& options) {
  vm.command.insert(vm.command.end(), options.begin(), options.end());
  return vm;
}

// The VMs take turns. Returns all runs of each.
std::vector<std::vector<Outcome>> run_on_each(Words arguments, const std::vector<Vm>& vms,
                                              const HeapPlan& plan) {
  arguments.insert(arguments.begin(), {"-cp", EDENVM_BENCHMARK_CLASSES});
  const Workload workload{"heap", Group::kPrograms, arguments};
  const std::string expected = run_to_success(workload, reference_vm(), plan.timeout_seconds).output;
  std::vector<std::vector<Outcome>> outcomes(vms.size());
  for (unsigned run = 0; run < plan.runs; ++run) {
    for (size_t index = 0; index < vms.size(); ++index) {
      outcomes[index].push_back(run_to_success(workload, vms[index], plan.timeout_seconds));
      if (outcomes[index].back().output != expected) {
        throw WrongResult(vms[index].title + " printed another checksum than HotSpot 17");
      }
    }
  }
  return outcomes;
}

// The lowest of a figure over the runs.
template <class Run, class Figure>
double best(const std::vector<Run>& runs, Figure figure) {
  double lowest = INFINITY;
  for (const Run& run : runs) {
    lowest = std::min(lowest, figure(run));
  }
  return lowest;
}

// A line of -Xlog:gc ends with the duration: "GC(3) Pause Young (Allocation Failure) 360M->7M(904M) 5.123ms".
double median_pause_ms(const Outcome& outcome, const std::string& kind) {
  std::vector<double> pauses;
  std::istringstream log(outcome.files.contains("gc.log") ? outcome.files.at("gc.log") : "");
  for (std::string line; std::getline(log, line);) {
    if (line.find("Pause " + kind) != std::string::npos) {
      pauses.push_back(std::atof(&line[line.rfind(' ')]));
    }
  }
  if (pauses.size() != kRounds) {
    throw WrongResult(
        fmt::format("Pauses logged {} times \"Pause {}\", and not {}. Did an option change the heap?",
                    pauses.size(), kind, kRounds));
  }
  const std::span<double> warm = std::span(pauses).subspan(kWarmUpRounds);
  std::ranges::sort(warm);
  return warm[warm.size() / 2];
}

std::string pause_table(const HeapPlan& plan) {
  const std::vector<Vm> vms = {plan.edenvm, plan.hotspot, with_options(plan.edenvm, {"-XX:+UseHandles"})};
  const auto kilobytes = [&](const char* option, unsigned megabytes) {
    return fmt::format("{}{}k", option, megabytes * 1024 / plan.shrink);
  };
  std::string table = fmt::format(
      "| Pause | Live objects | {} | {} | edenvm over HotSpot | With handles |\n|---|--:|--:|--:|--:|--:|\n",
      plan.edenvm.title, plan.hotspot.title);
  std::string full_rows;
  for (const unsigned nodes : {kNodes / plan.shrink, 10 * kNodes / plan.shrink}) {
    const auto outcomes = run_on_each(
        {kilobytes("-Xms", 800), kilobytes("-Xmx", 800), kilobytes("-Xmn", 500), "-XX:SurvivorRatio=2",
         "-Xlog:gc:file=gc.log", "Pauses", std::to_string(nodes), std::to_string(kRounds)},
        vms, plan);
    const auto row = [&](const std::string& kind) {
      const auto pause = [&](size_t vm) {
        return best(outcomes[vm], [&](const Outcome& outcome) { return median_pause_ms(outcome, kind); });
      };
      return fmt::format("| {} | {} | {:.1f} ms | {:.1f} ms | {:.2f} | {:.1f} ms |\n", kind, 2 * nodes,
                         pause(0), pause(1), pause(0) / pause(1), pause(2));
    };
    table += row("Young");
    full_rows += row("Full");
  }
  return table + full_rows;
}

std::string throughput_table(const HeapPlan& plan) {
  const unsigned objects = kObjects / plan.shrink;
  std::string table =
      fmt::format("| Million objects a second | {} | {} | edenvm over HotSpot |\n|---|--:|--:|--:|\n",
                  plan.edenvm.title, plan.hotspot.title);
  for (const char* tlab : {"-XX:+UseTLAB", "-XX:-UseTLAB"}) {
    for (const unsigned threads : {1, 2}) {
      const auto outcomes = run_on_each({"-Xms128m", "-Xmx128m", "-Xmn32m", tlab, "Throughput",
                                         std::to_string(threads), std::to_string(objects)},
                                        {plan.edenvm, plan.hotspot}, plan);
      const auto rate = [&](size_t vm) {
        const double nanoseconds = best(outcomes[vm], [](const Outcome& outcome) {
          return std::atof(
              &outcome.errors[outcome.errors.rfind('\n', outcome.errors.size() - 2) + 1]);  // The last line.
        });
        return 1000.0 * threads * objects / nanoseconds;
      };
      table += fmt::format("| {} thread{}, `{}` | {:.1f} | {:.1f} | {:.2f} |\n", threads,
                           threads == 1 ? "" : "s", tlab, rate(0), rate(1), rate(0) / rate(1));
    }
  }
  return table;
}

// Handles bring the wide layout with them, and the fast tier's general ops, so that is measured by itself
// too.
std::string handle_table(const HeapPlan& plan) {
  const Vm compressed = with_options(plan.edenvm, {"-XX:-DoEscapeAnalysis"});  // As it is with handles.
  const std::vector<Vm> vms = {
      compressed, with_options(compressed, {"-XX:-UseCompressedOops", "-XX:-UseCompressedClassPointers"}),
      with_options(compressed, {"-XX:+UseHandles"})};
  std::string table =
      "| Workload | Direct, compressed | Direct, wide | Handles | Handles over wide | Handles over "
      "compressed |\n|---|--:|--:|--:|--:|--:|\n";
  for (const Workload& workload : plan.workloads) {
    const auto costs = run_side_by_side(workload, vms, plan.runs, plan.timeout_seconds);
    const auto seconds = [&](size_t vm) {
      return best(costs[vm], [](const Cost& cost) { return cost.seconds; });
    };
    table +=
        fmt::format("| {} | {:.2f} s | {:.2f} s | {:.2f} s | {:.2f} | {:.2f} |\n", workload.name, seconds(0),
                    seconds(1), seconds(2), seconds(2) / seconds(1), seconds(2) / seconds(0));
  }
  return table;
}

}  // namespace

std::string measure_heap(const HeapPlan& plan) {
  std::string report;
  for (const auto table : {pause_table, throughput_table, handle_table}) {
    report += table(plan) + "\n";
  }
  return report;
}

}  // namespace edenvm::tools::benchmark
