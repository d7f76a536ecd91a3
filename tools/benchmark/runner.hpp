// Runs one workload on several VMs. A time counts only if the run did what the reference did.
#pragma once

#include <stdexcept>
#include <vector>

#include "tools/benchmark/process.hpp"
#include "tools/benchmark/vms.hpp"
#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

// A run failed, or its output or its files are not the reference's.
class WrongResult : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The cost of each run, for each VM. The VMs take turns, so that a busy moment does not fall on one alone.
std::vector<std::vector<Cost>> run_side_by_side(const Workload& workload, const std::vector<Vm>& vms,
                                                unsigned runs, unsigned timeout_seconds);

// One run. Throws WrongResult unless its status is 0.
Outcome run_to_success(const Workload& workload, const Vm& vm, unsigned timeout_seconds);

}  // namespace edenvm::tools::benchmark
