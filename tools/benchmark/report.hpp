// Turns measurements into a Markdown table.
#pragma once

#include <string>
#include <vector>

#include "tools/benchmark/process.hpp"
#include "tools/benchmark/vms.hpp"
#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

struct Row {
  std::string name;
  Group group;
  std::vector<std::vector<Cost>> runs;  // For each VM.
};

// A cell has the best time (for start-up, the median) and the highest peak of memory. With edenvm and a
// HotSpot among the VMs, a last column has the fastest HotSpot's time over edenvm's. The rows of a group are
// adjacent, and if there are several, their geometric means follow.
std::string format_table(const std::vector<Vm>& vms, const std::vector<Row>& rows);

// The processor, the memory and the kernel.
std::string describe_machine();

}  // namespace edenvm::tools::benchmark
