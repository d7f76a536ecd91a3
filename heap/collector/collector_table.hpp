// The collectors from which a heap chooses. Each lives in a folder of its own and has one line in the table.
#pragma once

#include <memory>

#include "heap/collector/collector.hpp"

namespace edenvm::heap {

// The one that the options name. Throws SetupError.
std::unique_ptr<Collector> make_collector(SharedParts& parts);

}  // namespace edenvm::heap
