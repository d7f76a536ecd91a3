// The second half of a collection that moves nothing: puts what marking did not reach on the free lists.
#pragma once

#include <span>

#include "heap/collector/cms/free_lists.hpp"

namespace edenvm::heap {

// Dead objects in the boot space and the young spaces become fillers, since they may point at what is freed.
// Afterwards the LiveMap is clear.
void sweep(SharedParts& parts, TenuredSpace& old, FreeLists& lists, std::span<BumpSpace* const> young);

}  // namespace edenvm::heap
