// How fast the stepper is: `continue` beside a plain run, and going back in the samples.
#pragma once

#include <string>
#include <vector>

#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

// Two Markdown tables. Throws WrongResult if a run fails or prints something else.
std::string measure_stepping(const std::vector<Workload>& workloads,
                             const std::vector<std::string>& edenvm_command, unsigned runs,
                             unsigned timeout_seconds);

}  // namespace edenvm::tools::benchmark
