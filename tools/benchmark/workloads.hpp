// What the benchmark runs. A Java file in programs/ is a workload by being there.
#pragma once

#include <string>
#include <vector>

namespace edenvm::tools::benchmark {

// The held-out programs are long ones too. No profile of theirs may lead a change to the VM.
enum class Group { kPrograms, kRealPrograms, kStartUp, kLongPrograms, kHeldOutPrograms };

// A long program is measured against the JIT, and not against the interpreters.
inline bool is_long(Group group) {
  return group >= Group::kLongPrograms;
}

struct Workload {
  std::string name;
  Group group;
  std::vector<std::string> arguments;  // For `java`.
  std::string timestamped_file = {};   // Must be written, but differs from run to run.
  bool is_part_of_jdk = false;         // A newer JDK runs its own version, which writes other bytes.
  bool needs_package = false;          // One that only tools/bench installs, and that the build did not find.
};

// In the order of their groups. A name is a workload's or a group's, and no names mean all.
std::vector<Workload> select_workloads(const std::vector<std::string>& names);

}  // namespace edenvm::tools::benchmark
