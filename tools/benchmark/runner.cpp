// Compares exit status, standard output and files. Standard error is where JDKs differ in their warnings,
// so it is only shown.
#include "tools/benchmark/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

namespace edenvm::tools::benchmark {
namespace {

// The line that holds the given offset.
std::string_view line_at(std::string_view text, size_t offset) {
  const size_t start = text.substr(0, offset).rfind('\n') + 1;  // Wraps to 0 on the first line.
  return start == text.size() ? "(the end of the output)"
                              : text.substr(start, text.find('\n', start) - start);
}

std::string difference_in_output(const std::string& expected, const std::string& actual) {
  if (expected == actual) {
    return "";
  }
  const auto first = std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end()).first;
  const size_t offset = first - expected.begin();
  return fmt::format("printed something else at line {}\n  expected: {}\n  actual:   {}",
                     1 + std::count(expected.begin(), first, '\n'), line_at(expected, offset),
                     line_at(actual, offset));
}

std::string difference_in_files(const Workload& workload, const Vm& vm, const Outcome& expected,
                                const Outcome& actual) {
  const bool is_same_program = !(workload.is_part_of_jdk && vm.kind == Vm::Kind::kNewerHotSpot);
  for (const auto& [name, content] : expected.files) {
    if (!actual.files.contains(name)) {
      return "did not write " + name;
    }
    if (is_same_program && name != workload.timestamped_file && actual.files.at(name) != content) {
      return "wrote other bytes to " + name;
    }
  }
  for (const auto& [name, content] : actual.files) {
    if (!expected.files.contains(name)) {
      return "wrote an extra file, " + name;
    }
  }
  return "";
}

std::vector<std::string> command_for(const Workload& workload, const Vm& vm) {
  std::vector<std::string> command = vm.command;
  command.insert(command.end(), workload.arguments.begin(), workload.arguments.end());
  return command;
}

// Throws unless the fault is empty.
void reject(const std::string& fault, const Workload& workload, const Vm& vm, const Outcome& outcome) {
  constexpr size_t kMostErrorBytes = 4000;
  if (fault.empty()) {
    return;
  }
  std::string message = fmt::format("{} {}\n  command: ", vm.name, fault);
  for (const std::string& word : command_for(workload, vm)) {
    message += " " + word;
  }
  throw WrongResult(message + "\n" + outcome.errors.substr(0, kMostErrorBytes));
}

}  // namespace

Outcome run_to_success(const Workload& workload, const Vm& vm, unsigned timeout_seconds) {
  if (workload.needs_package) {
    throw std::runtime_error(
        fmt::format("{} needs openjdk-17-source and liblucene8-java. Run tools/bench, which installs them.",
                    workload.name));
  }
  Outcome outcome = run_process(command_for(workload, vm), timeout_seconds);
  reject(outcome.failure, workload, vm, outcome);
  return outcome;
}

std::vector<std::vector<Cost>> run_side_by_side(const Workload& workload, const std::vector<Vm>& vms,
                                                unsigned runs, unsigned timeout_seconds) {
  const Outcome expected = run_to_success(workload, reference_vm(), timeout_seconds);
  std::vector<std::vector<Cost>> costs(vms.size());
  for (unsigned run = 0; run < runs; ++run) {
    for (size_t index = 0; index < vms.size(); ++index) {
      const Vm& vm = vms[index];
      const Outcome actual = run_to_success(workload, vm, timeout_seconds);
      reject(difference_in_output(expected.output, actual.output), workload, vm, actual);
      reject(difference_in_files(workload, vm, expected, actual), workload, vm, actual);
      costs[index].push_back(actual.cost);
    }
  }
  return costs;
}

}  // namespace edenvm::tools::benchmark
