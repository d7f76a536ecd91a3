#include "heap/processors.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>

#include "heap/control_groups.hpp"

namespace edenvm::heap {

size_t processors_in_affinity_mask() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                             : sysconf(_SC_NPROCESSORS_ONLN);
}

size_t available_processors() {
  static const size_t kQuota = ControlGroups::of_this_process().processor_limit();
  return std::min(processors_in_affinity_mask(), kQuota);
}

}  // namespace edenvm::heap
