// edenvm on the library of each JDK that the build has found, beside that JDK's own HotSpot.
#pragma once

#include <string>
#include <vector>

#include "tools/benchmark/vms.hpp"
#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

struct ReleasesPlan {
  Vm edenvm;
  std::vector<Workload> workloads;
  unsigned runs;
  unsigned hello_runs;
  unsigned timeout_seconds;
};

// A Markdown table with a column for each release. Throws WrongResult.
std::string measure_releases(const ReleasesPlan& plan);

}  // namespace edenvm::tools::benchmark
