// What the two tiers may do in this run. It is worked out once from the options, and is all that the
// interpreter knows of repeatable runs, whose results must not depend on which methods have been translated.
#pragma once

#include <cstddef>
#include <cstdint>

#include "interpreter/options.hpp"

namespace edenvm::interpreter {

struct TierPolicy {
  static TierPolicy of(const InterpreterOptions& options, bool is_repeatable);

  // A method is profiled from this many calls and loop turns on. Most never get there, and save the memory.
  size_t profiling_heat = 0;
  // Whether the blocks that have never run are left out of a translation. That takes time to gather a
  // profile.
  bool prunes_blocks = true;
  // How many calls and loop turns make warm code hot. See tiering.hpp.
  int32_t heat_of_hot_code = 0;

  // Whether the switch tier too puts objects in frames, and judges the sites for both tiers. Otherwise only
  // translated methods do, so how fast eden fills depends on when they are translated.
  bool both_tiers_allocate_in_frames = false;

  // Whether the switch tier prints a verdict for each site that it runs, for -XX:+PrintEscapeAnalysis.
  bool prints_cold_verdicts = false;

  // Whether fast code may hold objects as constants. Each takes a root, and the order of the roots is the
  // order in which a collection copies, so the stepper's addresses would depend on what has been translated.
  bool folds_objects = true;

  // Whether hot code relies on the class hierarchy. Loading a class may then stop the world, or not,
  // depending on what has been translated.
  bool trusts_hierarchy = true;

  // Whether both tiers charge for bytecode, as counting.hpp describes.
  bool counts_bytecode = false;
  // This would change the count: a method handle may get a new lambda form, which does the same with other
  // bytecode.
  bool inlines_lambda_forms = true;
  // A call through a table enters translated code without trying the method's intrinsic, and would then count
  // bytecode that the switch tier skips. With this the translation's first op tries it.
  bool entry_tries_intrinsic = false;

  // An inlined call does not check for stack overflow. For the error to come at one depth in both tiers,
  // inlining stays within this many slots of a frame, and the switch tier may go as far beyond the stack's
  // limit. Zero means that there is no such rule.
  int overflow_margin = 0;

  // Whether hot methods lose their dead locals before an OutOfMemoryError, as under HotSpot's compilers.
  bool drops_dead_locals = true;
};

// Set when the Interpreter is made.
[[gnu::visibility("hidden")]] extern TierPolicy policy;

}  // namespace edenvm::interpreter
