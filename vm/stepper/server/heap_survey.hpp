// The two questions that take a look at much of the heap: `walk` and `why`. No thread may be running. Both
// may refuse.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vm/stepper/server/inspector.hpp"

namespace edenvm::vm::stepper {

// Up to `most` entries of a space, or of the selected thread's "tlab", from the one that holds `from` on.
std::vector<HeapEntry> walk_space(Inspector& inspector, std::string_view space, Address from, uint64_t most);

// The references from a root to `object`. Empty if nothing keeps it alive.
std::vector<std::string> references_to(Inspector& inspector, Object* object);

}  // namespace edenvm::vm::stepper
