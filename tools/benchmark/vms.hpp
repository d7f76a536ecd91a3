// The VMs that the benchmark compares: edenvm, every HotSpot interpreter of version 17 or later, and HotSpot
// 17 with its JIT.
#pragma once

#include <string>
#include <vector>

namespace edenvm::tools::benchmark {

struct Vm {
  enum class Kind { kEdenvm, kEarlierEdenvm, kHotSpot17, kNewerHotSpot };

  std::string name;   // For --vms.
  std::string title;  // For the report.
  Kind kind;
  std::vector<std::string> command;
  bool has_jit = false;
};

// No names mean all that are installed.
std::vector<Vm> select_vms(const std::vector<std::string>& names,
                           const std::vector<std::string>& edenvm_command);

// HotSpot 17, whose results every VM must match. It is never timed, so it may use its JIT.
Vm reference_vm();

// Gives all VMs the same locale and edenvm the reference's JDK, and removes options hidden in variables.
void level_environment();

}  // namespace edenvm::tools::benchmark
