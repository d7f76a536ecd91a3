#include "tools/benchmark/stepping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/benchmark/runner.hpp"

namespace edenvm::tools::benchmark {
namespace {

using Words = std::vector<std::string>;

struct Bench {
  const Words& edenvm_command;
  unsigned runs;
  unsigned timeout_seconds;

  Outcome run(const Words& subcommand, const Words& arguments, const std::string& script) const {
    Words command = edenvm_command;
    command.insert(command.begin() + 1, subcommand.begin(), subcommand.end());
    command.insert(command.end(), arguments.begin(), arguments.end());
    Outcome outcome = run_process(command, timeout_seconds, script);
    if (!outcome.failure.empty() || outcome.output.find("{\"error\":") != std::string::npos) {
      throw WrongResult(fmt::format("edenvm {} {} {}\n{}{}", subcommand.front(), arguments.back(),
                                    outcome.failure.empty() ? "refused a command" : outcome.failure,
                                    outcome.output, outcome.errors));
    }
    return outcome;
  }

  Outcome step(const Words& arguments, const std::string& script) const {
    return run({"step", "--json"}, arguments, script);
  }
};

std::string measure_continue(const Bench& bench, const std::vector<Workload>& workloads) {
  std::string table = "| Workload | `edenvm run` | `continue` | Ratio |\n|---|--:|--:|--:|\n";
  double sum_of_logs = 0;
  for (const Workload& workload : workloads) {
    double plain = INFINITY;
    double stepped = INFINITY;
    for (unsigned run = 0; run < bench.runs; ++run) {
      const Outcome expected = bench.run({"run"}, workload.arguments, "");
      // The breakpoint is never reached. With --json the program's output goes to standard error.
      const Outcome outcome = bench.step(workload.arguments, "break new NeverMade\ncontinue\n");
      if (outcome.output.find("\"exit_status\":0") == std::string::npos ||
          outcome.errors.empty() != (expected.output + expected.errors).empty() ||
          (workload.group == Group::kPrograms && outcome.errors != expected.output)) {
        throw WrongResult(fmt::format("{}: `continue` printed something else\n{}{}", workload.name,
                                      outcome.output, outcome.errors));
      }
      plain = std::min(plain, expected.cost.seconds);
      stepped = std::min(stepped, outcome.cost.seconds);
    }
    sum_of_logs += std::log(stepped / plain);
    table += fmt::format("| {} | {:.3f} s | {:.3f} s | {:.2f} |\n", workload.name, plain, stepped,
                         stepped / plain);
  }
  return table + fmt::format("| **Geometric mean** | | | {:.2f} |\n",
                             std::exp(sum_of_logs / static_cast<double>(workloads.size())));
}

// A way back and a way forwards again, which together leave the program where it was.
struct RoundTrip {
  std::string title;
  Words arguments;
  std::string setting_out;
  std::string commands;
};

// The round trip's time is that of a session which makes it several times, less that of one which does not.
std::string measure_going_back(const Bench& bench) {
  constexpr int kTrips = 5;
  const RoundTrip trips[] = {
      {"`back` by one phase in NewPoint",
       {"NewPoint"},
       "break new Point\ncontinue\nphase 3\n",
       "phase\nback\n"},
      {"`back` at the last of FiveWays", {"FiveWays"}, "break alloc Sheep\ncontinue 5\n", "phase\nback\n"},
      {"`origin` of the promoted hero in Life",
       {"-Xmn1m", "-XX:MaxTenuringThreshold=2", "Life"},
       "break java.io.PrintStream.println\ncontinue\n",
       "origin Life.hero\ncontinue\n"}};
  std::string table = "| Going back | Time |\n|---|--:|\n";
  for (const RoundTrip& trip : trips) {
    Words arguments{"-cp", EDENVM_SAMPLES};
    arguments.insert(arguments.end(), trip.arguments.begin(), trip.arguments.end());
    std::string script = trip.setting_out;
    for (int made = 0; made < kTrips; ++made) {
      script += trip.commands;
    }
    double with = INFINITY;
    double without = INFINITY;
    for (unsigned run = 0; run < bench.runs; ++run) {
      with = std::min(with, bench.step(arguments, script).cost.seconds);
      without = std::min(without, bench.step(arguments, trip.setting_out).cost.seconds);
    }
    table += fmt::format("| {} | {:.0f} ms |\n", trip.title, (with - without) * 1000 / kTrips);
  }
  return table;
}

}  // namespace

std::string measure_stepping(const std::vector<Workload>& workloads, const Words& edenvm_command,
                             unsigned runs, unsigned timeout_seconds) {
  const Bench bench{edenvm_command, runs, timeout_seconds};
  const std::string continuing = measure_continue(bench, workloads);
  return fmt::format("{}\n{}\n", continuing, measure_going_back(bench));
}

}  // namespace edenvm::tools::benchmark
