// What `edenvm layout` prints.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "tools/edenvm/inspect/object_map.hpp"

namespace edenvm::tools {

// In the order of Model.
inline constexpr auto kModelNames =
    std::to_array<std::string_view>({"jdk17", "jdk8", "jdk8-32", "jdk21", "jdk25", "jdk25-compact"});

std::string layout_table(const ObjectMap& map);
// Follows the tables: the sizes and the field order in use, and the mark word's diagram.
std::string layout_legend(const Geometry& geometry);

// One line.
std::string layout_json(const ObjectMap& map, const Geometry& geometry);

}  // namespace edenvm::tools
