#include "interpreter/tier_policy.hpp"

#include <algorithm>
#include <cstdint>

namespace edenvm::interpreter {

constinit TierPolicy policy;

TierPolicy TierPolicy::of(const InterpreterOptions& options, bool is_repeatable) {
  constexpr size_t kProfilingHeat = 8;
  constexpr size_t kHotOverWarm = 10;
  constexpr int kOverflowMargin = 1024;
  const bool has_only_switch_tier = options.was_analysis_asked_for && !options.use_fast_tier;
  const size_t threshold = options.fast_tier_threshold;
  const size_t profiling_heat = std::min(kProfilingHeat, threshold / 2);
  return {.profiling_heat = options.use_fast_tier ? profiling_heat : SIZE_MAX,
          .prunes_blocks = profiling_heat != 0,
          .heat_of_hot_code =
              static_cast<int32_t>(kHotOverWarm * std::clamp<size_t>(threshold, 1, INT32_MAX / kHotOverWarm)),
          .both_tiers_allocate_in_frames =
              options.do_escape_analysis && (is_repeatable || has_only_switch_tier || options.is_stepped),
          .prints_cold_verdicts =
              options.do_escape_analysis && options.print_escape_analysis && options.use_fast_tier,
          .folds_objects = !options.is_stepped,
          .trusts_hierarchy = options.use_fast_tier && !is_repeatable && !options.is_stepped,
          .counts_bytecode = is_repeatable,
          .inlines_lambda_forms = !is_repeatable,
          .entry_tries_intrinsic = is_repeatable,
          .overflow_margin = is_repeatable ? kOverflowMargin : 0,
          .drops_dead_locals = !is_repeatable && !options.is_stepped};
}

}  // namespace edenvm::interpreter
