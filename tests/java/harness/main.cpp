// Runs one Java test program on HotSpot, then on edenvm in each mode, and reports where they differ.

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <stdexcept>

#include "tests/java/harness/program.hpp"
#include "tools/benchmark/process.hpp"

namespace edenvm::tests {
namespace {

using tools::benchmark::Outcome;
using tools::benchmark::run_process;

constexpr const char* kUsage =
    "usage: compare_with_hotspot [--mode "
    "default|switch|fast|warm|deterministic|collect|parallel|cms|handles]\n"
    "                            [--one-mode] [--jdk 17|21|25] [--timeout SECONDS] TOPIC/Program [-- JVM "
    "[OPTION...]]";
constexpr std::chrono::seconds kHotSpotTimeout{300};
constexpr const char* kCompactHeaders = "-XX:+UseCompactObjectHeaders";
constexpr size_t kDifferingLinesShown = 4;
constexpr size_t kErrorLinesShown = 30;

struct Request {
  std::string program;
  Words modes;  // If empty, those of the program.
  bool wants_one_mode = false;
  std::string release = EDENVM_JDK_RELEASE;
  Words jvm = {EDENVM_COMMAND};
  std::chrono::seconds timeout{120};
};

Request parse_request(const Words& words) {
  Request request;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const bool has_value = word + 1 != words.end();
    if (*word == "--" && has_value) {
      request.jvm.assign(word + 1, words.end());
      break;
    }
    if (*word == "--mode" && has_value) {
      request.modes = {*++word};
    } else if (*word == "--one-mode") {
      request.wants_one_mode = true;
    } else if (*word == "--jdk" && has_value) {
      request.release = *++word;
    } else if (*word == "--timeout" && has_value) {
      request.timeout = std::chrono::seconds(parse_number(*++word, "--timeout"));
    } else if (request.program.empty() && !word->starts_with('-')) {
      request.program = *word;
    } else {
      throw std::runtime_error(fmt::format("unexpected '{}'.\n{}", *word, kUsage));
    }
  }
  if (request.program.empty()) {
    throw std::runtime_error(fmt::format("no program named.\n{}", kUsage));
  }
  return request;
}

Words mode_flags(const std::string& mode, const Program& program) {
  if (mode == "default") {
    return {};
  }
  if (mode == "switch") {
    return {"-XX:-UseFastTier"};
  }
  if (mode == "fast") {
    return {"-XX:FastTierThreshold=0", "-XX:+VerifyFastTier"};
  }
  if (mode == "warm") {
    return {"-XX:FastTierThreshold=3", "-XX:+VerifyFastTier"};
  }
  if (mode == "deterministic") {
    return {"-XX:+Deterministic"};
  }
  if (mode == "collect") {
    return {fmt::format("-XX:CollectEvery={}", program.collect_every), "-XX:+VerifyHeap"};
  }
  if (mode == "parallel" || mode == "cms") {
    return {mode == "cms" ? "-XX:+UseConcMarkSweepGC" : "-XX:+UseParallelGC", "-XX:ParallelGCThreads=3",
            "-XX:+VerifyHeap"};
  }
  if (mode == "handles") {
    return {"-XX:+UseHandles", "-XX:+VerifyHeap"};
  }
  throw std::runtime_error(fmt::format("no mode is called '{}'.\n{}", mode, kUsage));
}

std::string home_of(const std::string& release) {
  const std::map<std::string, std::string> homes = {
      {"17", EDENVM_JDK_17}, {"21", EDENVM_JDK_21}, {"25", EDENVM_JDK_25}};
  if (!homes.contains(release) || homes.at(release).empty()) {
    throw std::runtime_error(fmt::format("the build has found no JDK {}.", release));
  }
  return homes.at(release);
}

// The single mode is one that uses both tiers, if the program allows it.
Words modes_of(const Request& request, const Program& program) {
  if (!request.modes.empty() || !request.wants_one_mode) {
    return request.modes.empty() ? program.modes : request.modes;
  }
  return {std::ranges::count(program.modes, "warm") != 0 ? "warm" : program.modes.front()};
}

// Both JVMs get the same class library and locale, and no options from the environment.
void prepare_environment(const Request& request) {
  setenv("JAVA_HOME", home_of(request.release).c_str(), /*replace=*/1);
  setenv("LC_ALL", "C.UTF-8", /*replace=*/1);
  for (const char* name : {"JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"}) {
    unsetenv(name);
  }
}

Words command_line(Words command, const Words& mode, const Words& variant, const Program& program,
                   const Request& request) {
  const Words main_class = {"-cp",
                            fmt::format("{0}:{0}{1}:{2}", EDENVM_JAVA_CLASSES, request.release, EDENVM_ASM),
                            program.main_class};
  for (const Words& part : {mode, program.flags, variant, main_class, program.arguments}) {
    command.insert(command.end(), part.begin(), part.end());
  }
  return command;
}

// Up to `count` lines of `text` from `start`, each after `prefix`.
std::string quote_lines(const std::string& text, size_t start, size_t count, const char* prefix) {
  std::string quoted;
  for (; count > 0 && start < text.size(); --count) {
    const size_t end = std::min(text.find('\n', start), text.size());
    quoted += fmt::format("    {}{}\n", prefix, text.substr(start, end - start));
    start = end + 1;
  }
  return count == 0 ? quoted : fmt::format("{}    {}(end)\n", quoted, prefix);
}

// Empty if the texts are the same.
std::string describe_difference(const char* stream, const std::string& expected, const std::string& actual) {
  if (expected == actual) {
    return "";
  }
  const auto first = std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end()).first;
  const std::string common(expected.begin(), first);
  const size_t line_start = common.rfind('\n') + 1;  // npos + 1 is 0.
  return fmt::format("  {} differs at line {}:\n{}{}", stream,
                     std::count(common.begin(), common.end(), '\n') + 1,
                     quote_lines(expected, line_start, kDifferingLinesShown, "expected | "),
                     quote_lines(actual, line_start, kDifferingLinesShown, "actual   | "));
}

std::string describe_ending(const Outcome& outcome, const Program& program) {
  const std::string ending = outcome.failure.empty() ? "exited with status 0" : outcome.failure;
  const bool is_expected = ending == fmt::format("exited with status {}", program.status);
  return is_expected ? "" : fmt::format("  {}, but should exit with status {}\n", ending, program.status);
}

// Prints the verdict on one run, and returns whether it passed: that is, whether `faults` is empty.
bool report(const std::string& run, const Words& command, const Outcome& outcome, const std::string& faults) {
  fmt::print("{} {}\n", faults.empty() ? "ok" : "FAILED", run);
  if (!faults.empty()) {
    fmt::print("  LC_ALL=C.UTF-8");
    for (const std::string& word : command) {
      fmt::print(" {}", word);
    }
    fmt::print("\n{}  standard error:\n{}", faults, quote_lines(outcome.errors, 0, kErrorLinesShown, ""));
  }
  std::fflush(stdout);
  return faults.empty();
}

bool compare_variant(const Request& request, const Program& program, const Words& variant) {
  std::string title = program.main_class;
  for (const std::string& flag : variant) {
    title += " " + flag;
  }
  // HotSpot would warn on standard output that an option makes its class archive unusable.
  const Words interpreter = {home_of(request.release) + "/bin/java", "-Xint", "-XX:+UseSerialGC",
                             "-Xlog:disable"};
  const Words hotspot = command_line(interpreter, program.hotspot_flags, variant, program, request);
  const Outcome expected = run_process(hotspot, kHotSpotTimeout.count());
  const char* silence =
      expected.output.empty() ? "  nothing on standard output, so nothing to compare\n" : "";
  if (!report(title + " on HotSpot", hotspot, expected, describe_ending(expected, program) + silence)) {
    return false;
  }

  const bool is_compact = std::ranges::count(variant, kCompactHeaders) != 0;
  bool passed = true;
  for (const std::string& mode : modes_of(request, program)) {
    if (is_compact && (mode == "cms" || mode == "handles")) {
      continue;
    }
    const Words command = command_line(request.jvm, mode_flags(mode, program), variant, program, request);
    const Outcome actual = run_process(command, request.timeout.count());
    std::string faults = describe_ending(actual, program);
    faults += describe_difference("standard output", expected.output, actual.output);
    if (program.compare_errors) {
      faults += describe_difference("standard error", expected.errors, actual.errors);
    }
    passed &= report(fmt::format("{} in mode {}", title, mode), command, actual, faults);
  }
  return passed;
}

bool compare(const Request& request) {
  const Program program = read_program(request.program, request.release);
  prepare_environment(request);
  bool passed = true;
  for (const Words& variant : program.variants) {
    passed &= compare_variant(request, program, variant);
  }
  if (request.release == "25" && program.allows_compact_headers) {
    Words variant = program.variants.front();
    variant.emplace_back(kCompactHeaders);
    passed &= compare_variant(request, program, variant);
  }
  return passed;
}

}  // namespace
}  // namespace edenvm::tests

// Exit status: 0 for the same, 1 for different, 2 for trouble.
int main(int argc, char** argv) {
  try {
    return edenvm::tests::compare(edenvm::tests::parse_request({argv + 1, argv + argc})) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "compare_with_hotspot: %s\n", error.what());
    return 2;
  }
}
