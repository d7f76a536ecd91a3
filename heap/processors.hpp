// How many processors this process can keep busy.
#pragma once

#include <cstddef>

namespace edenvm::heap {

size_t processors_in_affinity_mask();
// Those of its affinity mask, or fewer if its control group has a quota.
size_t available_processors();

}  // namespace edenvm::heap
