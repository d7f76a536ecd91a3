#include "tools/benchmark/releases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/benchmark/runner.hpp"

namespace edenvm::tools::benchmark {
namespace {

constexpr int kFirstWithVirtualThreads = 21;

struct Jdk {
  int release;
  std::string home;
};

std::vector<Jdk> found_jdks() {
  std::vector<Jdk> jdks{{17, EDENVM_JDK_17}, {21, EDENVM_JDK_21}, {25, EDENVM_JDK_25}};
  std::erase_if(jdks, [](const Jdk& jdk) { return jdk.home.empty(); });
  return jdks;
}

// As far as the results go it counts as a newer HotSpot, since it runs that JDK's own javac.
Vm edenvm_on(const Jdk& jdk, Vm edenvm) {
  edenvm.command.push_back("--java-home=" + jdk.home);
  return {edenvm.name, fmt::format("edenvm on JDK {}", jdk.release), Vm::Kind::kNewerHotSpot, edenvm.command};
}

Vm hotspot_of(const Jdk& jdk, const char* mode) {
  return {mode,
          fmt::format("HotSpot {} {}", jdk.release, mode),
          Vm::Kind::kNewerHotSpot,
          {jdk.home + "/bin/java", mode, "-XX:+UseSerialGC"}};
}

double seconds_at(double rank, std::vector<Cost> runs) {
  std::ranges::sort(runs, {}, &Cost::seconds);
  return runs[static_cast<size_t>(rank * static_cast<double>(runs.size()))].seconds;
}

std::string speed_row(const char* title, Group group, const std::vector<Jdk>& jdks,
                      const ReleasesPlan& plan) {
  std::vector<Vm> vms(jdks.size());
  std::ranges::transform(jdks, vms.begin(), [&](const Jdk& jdk) { return edenvm_on(jdk, plan.edenvm); });
  std::vector<double> logarithms(vms.size());
  int count = 0;
  for (const Workload& workload : plan.workloads) {
    if (workload.group == group) {
      const auto costs = run_side_by_side(workload, vms, plan.runs, plan.timeout_seconds);
      for (size_t index = 0; index < vms.size(); ++index) {
        logarithms[index] += std::log(seconds_at(0, costs.front()) / seconds_at(0, costs[index]));
      }
      ++count;
    }
  }
  std::string row = fmt::format("| {} {}: speed over that on JDK {} |", count, title, jdks.front().release);
  for (const double sum : logarithms) {
    row += fmt::format(" {:.2f} |", std::exp(sum / std::max(count, 1)));
  }
  return count == 0 ? "" : row + "\n";
}

std::string hello_cell(const Jdk& jdk, const ReleasesPlan& plan) {
  const auto costs =
      run_side_by_side(select_workloads({"hello"}).front(),
                       {edenvm_on(jdk, plan.edenvm), hotspot_of(jdk, "-Xint"), hotspot_of(jdk, "-Xmixed")},
                       plan.hello_runs, plan.timeout_seconds);
  return fmt::format(
      "{:.2f}", std::min(seconds_at(0.5, costs[1]), seconds_at(0.5, costs[2])) / seconds_at(0.5, costs[0]));
}

std::string parked_cell(const Jdk& jdk, const ReleasesPlan& plan) {
  if (jdk.release < kFirstWithVirtualThreads) {
    return "";
  }
  const Workload parked{"parked", Group::kPrograms, {"-cp", EDENVM_BENCHMARK_CLASSES, "Parked", "100000"}};
  const auto megabytes = [&](const Vm& vm) {
    return run_to_success(parked, vm, plan.timeout_seconds).cost.peak_resident_bytes >> 20;
  };
  return fmt::format("{} MB, against {} MB", megabytes(edenvm_on(jdk, plan.edenvm)),
                     std::min(megabytes(hotspot_of(jdk, "-Xint")), megabytes(hotspot_of(jdk, "-Xmixed"))));
}

}  // namespace

std::string measure_releases(const ReleasesPlan& plan) {
  const std::vector<Jdk> jdks = found_jdks();
  const auto row = [&](std::string text, const auto& cell) {
    for (const Jdk& jdk : jdks) {
      text += fmt::format(" {} |", cell(jdk, plan));
    }
    return text + "\n";
  };
  std::string table =
      row("| |", [](const Jdk& jdk, const ReleasesPlan&) { return fmt::format("JDK {}", jdk.release); });
  table += row("|---|", [](const Jdk&, const ReleasesPlan&) { return "---:"; });
  table += speed_row("programs", Group::kPrograms, jdks, plan);
  table += speed_row("real programs", Group::kRealPrograms, jdks, plan);
  table += row("| Hello world: speed over that JDK's quickest HotSpot |", hello_cell);
  return table +
         row("| 100,000 parked virtual threads: peak memory, against that HotSpot's least |", parked_cell);
}

}  // namespace edenvm::tools::benchmark
