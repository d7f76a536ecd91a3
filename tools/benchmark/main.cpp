// edenvm-bench: measures edenvm beside HotSpot's interpreters, or with --check only compares their results.
// The report goes to standard output; progress and faults go to standard error.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <filesystem>

#include "tools/benchmark/heap.hpp"
#include "tools/benchmark/releases.hpp"
#include "tools/benchmark/report.hpp"
#include "tools/benchmark/runner.hpp"
#include "tools/benchmark/stepping.hpp"
#include "tools/benchmark/tracing.hpp"

namespace edenvm::tools::benchmark {
namespace {

constexpr int kWrongResult = 1;
constexpr int kTrouble = 2;

struct Options {
  std::vector<std::string> workloads;
  std::vector<std::string> vms;
  std::string edenvm = EDENVM_COMMAND;
  std::vector<std::string> edenvm_options;
  unsigned runs = 3;
  std::string before;
  unsigned hello_runs = 31;
  unsigned timeout_seconds = 300;
  bool check_only = false;
  bool tracing = false;
  bool stepping = false;
  bool heap = false;
  bool releases = false;
  unsigned shrink = 1;
};

void declare_options(CLI::App& app, Options& options) {
  const CLI::Range positive(1, 1'000'000, "");
  app.option_defaults()->always_capture_default();
  app.add_option("-n,--runs", options.runs, "Runs on each VM; the best counts")->check(positive);
  app.add_option("--hello-runs", options.hello_runs, "Runs of hello; the median counts")->check(positive);
  app.add_option("--timeout", options.timeout_seconds, "Seconds after which a run fails")->check(positive);
  app.add_option("--edenvm", options.edenvm, "The edenvm command to measure");
  app.option_defaults()->always_capture_default(false);
  app.add_option("-J,--option", options.edenvm_options,
                 "An option for edenvm, as in -J-Xmn1m; may be repeated")
      ->allow_extra_args(false);
  app.add_option("--before", options.before, "The edenvm command of another build, to compare with");
  app.add_option("--vms", options.vms,
                 "Some of edenvm,xint17,zero17,jit17,xint25 and so on (default: all installed)")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_flag("--check", options.check_only, "Run once, by default on edenvm alone, and print no table");
  app.add_flag("--tracing", options.tracing, "Measure what `edenvm trace` costs, by default on allocation");
  app.add_flag("--stepping", options.stepping, "Measure `continue` and going back in `edenvm step`")
      ->excludes("--tracing", "--check", "--vms", "--before");
  CLI::Option* heap =
      app.add_flag("--heap", options.heap, "Measure pauses, allocation, and what handles cost")
          ->excludes("--tracing", "--stepping", "--check", "--vms");
  app.add_flag("--releases", options.releases, "Measure edenvm on the library of each JDK")
      ->excludes("--tracing", "--stepping", "--heap", "--check", "--vms", "--before");
  app.add_option("--shrink", options.shrink, "Divide the sizes of --heap by this, for a quick look")
      ->check(CLI::Range(1, 20))
      ->needs(heap);
  app.add_option("names", options.workloads,
                 "Workloads, or the groups programs, real and long (default: all)");
  app.footer("Exit status: 0 if every run matched HotSpot 17's, 1 if one did not, 2 for trouble.");
}

std::vector<Vm> vms_for(const Options& options) {
  std::vector<std::string> command = options.edenvm_options;
  command.insert(command.begin(), std::filesystem::absolute(options.edenvm));
  const bool is_alone = options.vms.empty() && (options.check_only || !options.before.empty());
  std::vector<Vm> vms = select_vms(is_alone ? std::vector<std::string>{"edenvm"} : options.vms, command);
  if (!options.before.empty()) {
    command.front() = std::filesystem::absolute(options.before);
    if (vms.size() != 1 || vms.front().kind != Vm::Kind::kEdenvm) {
      throw std::runtime_error("--before compares two builds of edenvm. Leave out --vms and --heap.");
    }
    if (!std::filesystem::is_regular_file(command.front())) {
      throw std::runtime_error(fmt::format("there is no edenvm at {}.", command.front()));
    }
    vms.push_back({"before", "edenvm before", Vm::Kind::kEarlierEdenvm, command});
  }
  return vms;
}

unsigned runs_for(const Workload& workload, const Options& options) {
  if (options.check_only) {
    return 1;
  }
  return workload.group == Group::kStartUp ? options.hello_runs : options.runs;
}

// The interpreters would take minutes for each long program, so they run it only if they are named.
std::vector<Vm> vms_for_long_programs(const Options& options) {
  std::vector<Vm> vms = vms_for(options);
  if (options.vms.empty()) {
    std::erase_if(vms, [](const Vm& vm) {
      return !vm.has_jit && vm.kind != Vm::Kind::kEdenvm && vm.kind != Vm::Kind::kEarlierEdenvm;
    });
  }
  return vms;
}

void print_method(const Options& options) {
  fmt::print(
      "Wall time of the whole process (best of {}; for hello, median of {}) and peak resident memory, with "
      "the\n"
      "Serial collector. The speed-up is the time of {}.\n"
      "Machine: {}.\n",
      options.runs, options.hello_runs,
      options.before.empty() ? "the row's fastest HotSpot interpreter over edenvm's;\nfor hello and the long "
                               "programs, of the fastest HotSpot of any kind"
                             : "the build before over that of this one",
      describe_machine());
}

int run_tracing(Options options) {
  options.vms = {"edenvm"};
  if (options.workloads.empty()) {
    options.workloads = {"allocation"};
  }
  const std::vector<Workload> workloads = select_workloads(options.workloads);
  const Vm edenvm = vms_for(options).front();
  level_environment();
  fmt::print("{}Best of {}; each ratio is to the untraced run.\nMachine: {}.\n",
             measure_tracing(workloads, edenvm.command, options.runs, options.timeout_seconds), options.runs,
             describe_machine());
  return 0;
}

int run_stepping(Options options) {
  options.vms = {"edenvm"};
  const std::vector<Workload> workloads = select_workloads(
      options.workloads.empty() ? std::vector<std::string>{"programs", "real"} : options.workloads);
  const Vm edenvm = vms_for(options).front();
  level_environment();
  fmt::print("{}Best of {}.\nMachine: {}.\n",
             measure_stepping(workloads, edenvm.command, options.runs, options.timeout_seconds), options.runs,
             describe_machine());
  return 0;
}

int run_heap(Options options) {
  options.vms = {"edenvm", "xint17"};
  if (options.workloads.empty()) {
    options.workloads = {"allocation", "routes", "javac"};
  }
  const std::vector<Vm> vms = vms_for(options);
  const HeapPlan plan{
      vms[0],        vms[1], select_workloads(options.workloads), options.runs, options.timeout_seconds,
      options.shrink};
  level_environment();
  fmt::print(
      "{}Best of {}, with the Serial collector. A run's pause is the median of its last five.\nMachine: "
      "{}.\n",
      measure_heap(plan), options.runs, describe_machine());
  return 0;
}

int run_releases(Options options) {
  options.vms = {"edenvm"};
  const ReleasesPlan plan{vms_for(options).front(), select_workloads(options.workloads), options.runs,
                          options.hello_runs, options.timeout_seconds};
  level_environment();
  fmt::print("{}Geometric means of the best of {}; for hello, the median of {}.\nMachine: {}.\n",
             measure_releases(plan), options.runs, options.hello_runs, describe_machine());
  return 0;
}

// Adds the name of each workload that goes wrong to `failed`.
std::vector<Row> measure(const std::vector<Workload>& workloads, const std::vector<Vm>& vms,
                         const Options& options, std::string& failed) {
  std::vector<Row> rows;
  for (const Workload& workload : workloads) {
    fmt::print(stderr, "{}: ", workload.name);
    try {
      rows.push_back({workload.name, workload.group,
                      run_side_by_side(workload, vms, runs_for(workload, options), options.timeout_seconds)});
      fmt::print(stderr, "same as HotSpot 17\n");
    } catch (const WrongResult& fault) {
      fmt::print(stderr, "{}\n", fault.what());
      failed += " " + workload.name;
    }
  }
  return rows;
}

int run(const Options& options) {
  std::string tables;
  std::string failed;
  for (const bool are_long : {false, true}) {
    std::vector<Workload> workloads = select_workloads(options.workloads);
    std::erase_if(workloads, [&](const Workload& workload) { return is_long(workload.group) != are_long; });
    const std::vector<Vm> vms = are_long ? vms_for_long_programs(options) : vms_for(options);
    level_environment();
    const std::vector<Row> rows = measure(workloads, vms, options, failed);
    tables += rows.empty() ? "" : format_table(vms, rows) + "\n";
  }

  if (!options.check_only && !tables.empty()) {
    fmt::print("{}", tables);
    print_method(options);
  }
  if (!failed.empty()) {
    fmt::print("FAILED:{}\n", failed);
    return kWrongResult;
  }
  return 0;
}

int parse_and_run(int argc, char** argv) {
  CLI::App app("Measures edenvm beside HotSpot's interpreters, and checks that all give the same results.");
  Options options;
  declare_options(app, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kTrouble;
  }
  try {
    if (options.releases) {
      return run_releases(options);
    }
    if (options.heap) {
      return run_heap(options);
    }
    if (options.stepping) {
      return run_stepping(options);
    }
    return options.tracing ? run_tracing(options) : run(options);
  } catch (const WrongResult& fault) {
    fmt::print(stderr, "{}\n", fault.what());
    return kWrongResult;
  }
}

}  // namespace
}  // namespace edenvm::tools::benchmark

int main(int argc, char** argv) {
  try {
    return edenvm::tools::benchmark::parse_and_run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "edenvm-bench: %s\n", error.what());
    return edenvm::tools::benchmark::kTrouble;
  }
}
