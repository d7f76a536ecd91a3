// The interpreter's settings.
#pragma once

#include <cstddef>

namespace edenvm::interpreter {

struct InterpreterOptions {
  bool use_fast_tier = true;
  size_t fast_tier_threshold = 150;  // Calls plus loop turns before a method is translated.
};

}  // namespace edenvm::interpreter
