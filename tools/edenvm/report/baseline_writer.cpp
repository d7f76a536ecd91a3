// `edenvm report --format baseline`. It holds no line numbers and no made-up names, so that it changes only
// where the figures do.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "tools/edenvm/report/baseline.hpp"
#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/profile.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

std::string name_in_baseline(const Share& share, By by) {
  if (by == By::kTest || by == By::kClass) {
    return comparable_name(by == By::kTest ? share.test : share.klass);
  }
  std::string name = comparable_name(share.method.empty() ? kNoMethod : share.method);
  if (!share.through.empty()) {
    name.append(kArrow).append(comparable_name(share.through));
  } else if (!share.klass.empty()) {
    name.append(kArrow).append(kMakes).append(comparable_name(share.klass));
  }
  return name;
}

// Calls `write` with each share and its line. Those of one name come in the order of the source.
void for_each_line(const Shares& shares, By by, const auto& write) {
  std::map<std::tuple<std::string, int32_t, int32_t>, Share> sorted;
  for (const Share& share : shares) {
    Share& sum = sorted[{printable(name_in_baseline(share, by)), share.line, share.bci}];
    sum += share;
    sum.test = share.test;
  }
  for (const auto& [key, share] : sorted) {
    write(share, fmt::format("{} {}  {} bytes  {} objects\n", kByNames[index_of(by)], std::get<0>(key),
                             share.totals.bytes, share.totals.count));
  }
}

std::string heading(const Scan& scan, By by) {
  std::string text = fmt::format("{} {}\nby {}\n", kBaselineStart, kBaselineVersion, kByNames[index_of(by)]);
  for (const std::string& option : scan.selection().options()) {
    text += "with " + printable(option) + "\n";
  }
  text += "jdk " + printable(scan.header().jdk_version) + "\n";
  if (const std::optional<uint8_t> status = scan.reader().ending().exit_status) {
    text += fmt::format("exit-status {}\n", *status);
  }
  return text + (scan.facts().is_repeatable() ? "repeatable yes\n\n" : "repeatable no\n\n");
}

}  // namespace

Notes write_baseline(Scan& scan, std::optional<By> asked, Output& output) {
  Profile profile(scan);
  read_rest(scan, profile);
  if (!scan.reader().is_complete()) {
    throw std::runtime_error(scan.path() + " is incomplete, so it cannot be a baseline. Record it again.");
  }
  const Tables& tables = profile.tables();
  const bool has_tests = !tables.by(By::kTest).empty();
  if (asked == By::kTest && !has_tests) {
    throw std::runtime_error("No test of JUnit or TestNG ran in " + scan.path() + ". Try --by caller.");
  }
  const By without_tests = scan.header().has(trace::kStackField) ? By::kCaller : By::kSite;
  const By by = asked.value_or(has_tests && !scan.selection().live ? By::kTest : without_tests);

  std::map<std::string_view, Shares> calls_of_test;
  for (const Share& call : by == By::kTest ? tables.calls_by_test() : Shares()) {
    calls_of_test[call.test].push_back(call);
  }
  output.write(heading(scan, by));
  for_each_line(by == By::kCaller ? tables.calls() : tables.by(by), by,
                [&](const Share& share, const std::string& line) {
                  output.write(line);
                  for_each_line(
                      calls_of_test[share.test], By::kCaller,
                      [&](const Share& /*call*/, const std::string& detail) { output.write("  " + detail); });
                });
  return scan.notes();
}

}  // namespace edenvm::tools::report
