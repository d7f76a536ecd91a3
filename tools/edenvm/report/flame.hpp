// The data of the page's flame graph: the call tree of a run, or those of two runs merged by name.
#pragma once

#include <span>

#include "tools/edenvm/report/call_tree.hpp"
#include "tools/edenvm/report/json.hpp"

namespace edenvm::tools::report {

// Writes the field "flame", in about `byte_limit` bytes.
void write_flame(Json& json, std::span<const CallTree* const> trees, size_t byte_limit);

}  // namespace edenvm::tools::report
