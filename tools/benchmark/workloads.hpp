// What the benchmark runs. A Java file in programs/ is a workload by being there.
#pragma once

#include <string>
#include <vector>

namespace edenvm::tools::benchmark {

enum class Group { kPrograms, kRealPrograms, kStartUp };

struct Workload {
  std::string name;
  Group group;
  std::vector<std::string> arguments;  // For `java`.
  std::string timestamped_file = {};   // Must be written, but differs from run to run.
  bool is_part_of_jdk = false;         // A newer JDK runs its own version, which writes other bytes.
};

// In the order of their groups. A name is a workload's or a group's, and no names mean all.
std::vector<Workload> select_workloads(const std::vector<std::string>& names);

}  // namespace edenvm::tools::benchmark
