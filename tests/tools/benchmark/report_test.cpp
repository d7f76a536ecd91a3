// The arithmetic of the benchmark's table, on invented measurements.
#include "tools/benchmark/report.hpp"

#include <gtest/gtest.h>

namespace edenvm::tools::benchmark {
namespace {

Vm vm(const std::string& name) {
  return {name, name, name == "edenvm" ? Vm::Kind::kEdenvm : Vm::Kind::kHotSpot17, {}};
}

Cost cost(double seconds, int64_t megabytes) {
  return {seconds, megabytes << 20};
}

TEST(ReportTest, ComparesEachRowWithItsFastestHotSpotAndAveragesEachGroup) {
  const std::vector<Row> rows = {
      {"first", Group::kPrograms, {{cost(1, 10)}, {cost(2, 20)}, {cost(3, 30)}}},
      {"second", Group::kPrograms, {{cost(0.25, 40)}, {cost(8, 20)}, {cost(3, 30)}}},
      {"third", Group::kPrograms, {{cost(0.5, 20)}, {cost(4, 20)}, {cost(4.5, 30)}}},
      {"real", Group::kRealPrograms, {{cost(4, 100)}, {cost(2, 20)}, {cost(3, 30)}}},
  };
  EXPECT_EQ('\n' + format_table({vm("edenvm"), vm("xint"), vm("zero")}, rows), R"(
| Workload                         |          edenvm |            xint |            zero | Speed-up |
| -------------------------------- | --------------: | --------------: | --------------: | -------: |
| first                            | 1.000 s,  10 MB | 2.000 s,  20 MB | 3.000 s,  30 MB |     2.00 |
| second                           | 0.250 s,  40 MB | 8.000 s,  20 MB | 3.000 s,  30 MB |    12.00 |
| third                            | 0.500 s,  20 MB | 4.000 s,  20 MB | 4.500 s,  30 MB |     8.00 |
| **Geometric mean of 3 programs** | 0.500 s,  20 MB | 4.000 s,  20 MB | 3.434 s,  30 MB |     5.77 |
| real                             | 4.000 s, 100 MB | 2.000 s,  20 MB | 3.000 s,  30 MB |     0.50 |
)");
}

TEST(ReportTest, ComparesLongProgramsWithTheJitAndAveragesTheHeldOutOnesApart) {
  Vm jit = vm("jit");
  jit.has_jit = true;
  const std::vector<Row> rows = {
      {"tuned", Group::kLongPrograms, {{cost(4, 10)}, {cost(3, 20)}}},
      {"first", Group::kHeldOutPrograms, {{cost(4, 10)}, {cost(1, 20)}}},
      {"second", Group::kHeldOutPrograms, {{cost(1, 10)}, {cost(1, 20)}}},
  };
  EXPECT_EQ('\n' + format_table({vm("edenvm"), jit}, rows), R"(
| Workload                                  |          edenvm |             jit | Speed-up |
| ----------------------------------------- | --------------: | --------------: | -------: |
| tuned                                     | 4.000 s,  10 MB | 3.000 s,  20 MB |     0.75 |
| first                                     | 4.000 s,  10 MB | 1.000 s,  20 MB |     0.25 |
| second                                    | 1.000 s,  10 MB | 1.000 s,  20 MB |     1.00 |
| **Geometric mean of 2 held-out programs** | 2.000 s,  10 MB | 1.000 s,  20 MB |     0.50 |
)");
}

TEST(ReportTest, TakesTheBestTimeButTheMedianForStartUpAndAlwaysTheHighestPeak) {
  const std::vector<Cost> runs = {cost(9, 10), cost(1, 10), cost(4, 12), cost(2, 11)};
  EXPECT_EQ(format_table({vm("edenvm")},
                         {{"program", Group::kPrograms, {runs}}, {"hello", Group::kStartUp, {runs}}}),
            "| Workload |          edenvm |\n"
            "| -------- | --------------: |\n"
            "| program  | 1.000 s,  12 MB |\n"
            "| hello    | 3.000 s,  12 MB |\n");
}

}  // namespace
}  // namespace edenvm::tools::benchmark
