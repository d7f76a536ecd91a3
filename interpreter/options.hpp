// The interpreter's settings.
#pragma once

#include <cstddef>

namespace edenvm::interpreter {

struct InterpreterOptions {
  bool use_fast_tier = true;
  size_t fast_tier_threshold = 150;  // Calls plus loop turns before a method is translated.

  bool do_escape_analysis = true;
  bool was_analysis_asked_for = false;  // And is not merely on by default.
  bool eliminate_allocations = true;
  bool print_escape_analysis = false;
};

}  // namespace edenvm::interpreter
