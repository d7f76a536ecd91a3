// An intrinsic for text that only later releases of the JDK have a method for.
#pragma once

#include <optional>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// How many bytes come before the first negative one.
std::optional<int32_t> count_positives(Thread& thread, Object* array, int32_t start, int32_t count);

}  // namespace edenvm::vm::jdk
