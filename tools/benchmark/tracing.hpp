// What `edenvm trace` costs, beside an untraced run and beside HotSpot's nearest equal: a flight recording of
// every allocation.
#pragma once

#include <string>
#include <vector>

#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

// A Markdown table for each workload. Throws WrongResult if a run fails or prints something else.
std::string measure_tracing(const std::vector<Workload>& workloads,
                            const std::vector<std::string>& edenvm_command, unsigned runs,
                            unsigned timeout_seconds);

}  // namespace edenvm::tools::benchmark
