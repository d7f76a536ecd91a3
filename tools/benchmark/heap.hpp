// What the heap costs: pauses and allocation beside HotSpot 17's Serial, and handles beside direct pointers.
#pragma once

#include <string>
#include <vector>

#include "tools/benchmark/vms.hpp"
#include "tools/benchmark/workloads.hpp"

namespace edenvm::tools::benchmark {

struct HeapPlan {
  Vm edenvm;
  Vm hotspot;
  std::vector<Workload> workloads;  // For the cost of handles.
  unsigned runs;
  unsigned timeout_seconds;
  unsigned shrink;  // Divides the heap, the live data and the number of objects.
};

// Three Markdown tables. Throws WrongResult if a run fails or prints something else than HotSpot's.
std::string measure_heap(const HeapPlan& plan);

}  // namespace edenvm::tools::benchmark
