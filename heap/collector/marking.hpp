// The first half of a full collection: finds all that is reachable.
#pragma once

#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

// Marks every word of every live object in the LiveMap, settles references and weak roots, has the host
// unload the classes that nothing needs, and frees the handles of the dead. Nothing moves.
void mark_live_objects(SharedParts& parts, SoftReferences soft_policy);

}  // namespace edenvm::heap
