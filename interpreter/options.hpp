// The interpreter's settings.
#pragma once

#include <cstddef>
#include <string>

namespace edenvm::interpreter {

struct InterpreterOptions {
  bool use_fast_tier = true;
  size_t fast_tier_threshold = 150;  // Calls plus loop turns before a method is translated.
  bool is_stepped = false;           // No flag sets this. See stepper/stepped_tier.hpp.

  // For finding a fault of the fast tier. See fast_tier/diagnostics/bisection.hpp.
#ifdef NDEBUG
  bool verify_fast_tier = false;
#else
  bool verify_fast_tier = true;
#endif
  size_t fast_tier_limit = 0;  // Zero for none.
  std::string fast_tier_only = {};
  bool print_fast_tier = false;
  std::string print_translation = {};

  bool do_escape_analysis = true;
  bool was_analysis_asked_for = false;  // And is not merely on by default.
  bool eliminate_allocations = true;
  bool print_escape_analysis = false;
};

}  // namespace edenvm::interpreter
