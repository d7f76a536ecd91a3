#include "interpreter/tier_policy.hpp"

#include <algorithm>
#include <cstdint>

namespace edenvm::interpreter {

constinit TierPolicy policy;

TierPolicy TierPolicy::of(const InterpreterOptions& options, bool is_repeatable) {
  constexpr size_t kProfilingHeat = 8;
  constexpr int kOverflowMargin = 1024;
  const bool has_only_switch_tier = options.was_analysis_asked_for && !options.use_fast_tier;
  return {.profiling_heat =
              options.use_fast_tier ? std::min(kProfilingHeat, options.fast_tier_threshold / 2) : SIZE_MAX,
          .both_tiers_allocate_in_frames =
              options.do_escape_analysis && (is_repeatable || has_only_switch_tier || options.is_stepped),
          .prints_cold_verdicts =
              options.do_escape_analysis && options.print_escape_analysis && options.use_fast_tier,
          .folds_objects = !options.is_stepped,
          .counts_bytecode = is_repeatable,
          .inlines_lambda_forms = !is_repeatable,
          .entry_tries_intrinsic = is_repeatable,
          .overflow_margin = is_repeatable ? kOverflowMargin : 0,
          .drops_dead_locals = !is_repeatable && !options.is_stepped};
}

}  // namespace edenvm::interpreter
