#include "heap/processors.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <string>

namespace edenvm::heap {
namespace {

constexpr int64_t kNoLimit = std::numeric_limits<int64_t>::max();

int64_t processors_in_affinity_mask() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                             : sysconf(_SC_NPROCESSORS_ONLN);
}

// The processors' worth of time that one control group may use, rounded up.
int64_t quota_of_group(const std::string& folder, bool is_version_2) {
  int64_t quota = 0;  // Stays so if the file is missing or says "max".
  int64_t period = 0;
  if (is_version_2) {
    std::ifstream(folder + "/cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? (quota + period - 1) / period : kNoLimit;
}

// The tightest quota from the process's group upwards. A container sees its own group as the topmost.
int64_t processors_in_quota() {
  int64_t limit = kNoLimit;
  std::ifstream groups("/proc/self/cgroup");
  std::string hierarchy;
  std::string controllers;
  std::string path;
  while (std::getline(groups, hierarchy, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, path)) {
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && ("," + controllers + ",").find(",cpu,") == std::string::npos) {
      continue;
    }
    const std::string top = is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu";
    limit = std::min(limit, quota_of_group(top, is_version_2));
    for (; path.size() > 1 && path.starts_with('/'); path.erase(path.rfind('/'))) {
      limit = std::min(limit, quota_of_group(top + path, is_version_2));
    }
  }
  return limit;
}

}  // namespace

size_t available_processors() {
  static const int64_t kQuota = processors_in_quota();
  return std::min(processors_in_affinity_mask(), kQuota);
}

}  // namespace edenvm::heap
