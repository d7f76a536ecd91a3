#include "interpreter/tiering.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "interpreter/fast_tier/diagnostics/bisection.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/stepper/stop_points.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::interpreter {
namespace {

// How many stale exits it takes to replace a translation. Every second generation waits twice as long, which
// bounds the time spent on translating.
int64_t patience_of(const Translation& translation) {
  constexpr int kMostDoublings = 20;
  constexpr size_t kExitsPerOp = 2;  // About as costly as translating it.
  // A low threshold asks for haste here too.
  const size_t threshold = std::min<size_t>(Interpreter::options().fast_tier_threshold, UINT16_MAX);
  const size_t exits = std::min(kExitsPerOp * translation.ops.size(), threshold * threshold + 1);
  return static_cast<int64_t>(exits) << std::min(translation.generation / 2, kMostDoublings);
}

// Old code stays, since frames may be running it; it is correct, only slower.
void replace_translation(Method& method, Translation* outdated, bool is_hot) {
  TierState& state = TierState::of(method);
  if (state.is_untranslatable || method.kind == runtime::MethodKind::kReplaced || has_stop_points(method)) {
    return;
  }
  const std::lock_guard lock(translator_mutex);
  if (state.translation != outdated || state.is_untranslatable) {
    return;
  }
  const bool may_translate = outdated != nullptr || admit_to_fast_tier(method);
  std::unique_ptr<Translation> translation = may_translate ? translate(method, is_hot) : nullptr;
  if (translation == nullptr) {
    state.is_untranslatable = true;
    return;
  }
  translation->previous = outdated;
  translation->generation = outdated != nullptr && outdated->is_hot == is_hot ? outdated->generation + 1 : 0;
  translation->stale_exits_left = patience_of(*translation);
  const Op* first = translation->ops.data();
  state.translation = state.translations.emplace_back(std::move(translation)).get();
  method.fast_entry = first;
}

}  // namespace

Slot* enter_fast_tier_if_translated(Thread& thread, Slot* top) {
  Frame& frame = *thread.top_frame;
  if (frame.method->fast_entry.load(std::memory_order_acquire) == nullptr || !may_run_fast(thread, frame)) {
    return top;
  }
  const Op* entry = TierState::of(*frame.method).translation.load()->entry_at(frame.bci());
  return entry != nullptr ? run_fast_tier(thread, frame, entry, Slot{}) : top;
}

void warm(Method& method) {
  const InterpreterOptions& options = Interpreter::options();
  if (options.use_fast_tier && method.fast_entry.load(std::memory_order_relaxed) == nullptr) {
    // Threads may lose each other's counts, which only delays the translation.
    const uint32_t heat = method.heat.load(std::memory_order_relaxed);
    method.heat.store(heat + 1, std::memory_order_relaxed);
    if (heat >= options.fast_tier_threshold) {
      replace_translation(method, nullptr, /*is_hot=*/false);
    }
  }
}

Slot* count_and_enter_fast_tier(Thread& thread, Slot* top) {
  warm(*thread.top_frame->method);
  return enter_fast_tier_if_translated(thread, top);
}

void note_stale_code(Translation& translation) {
  if (translation.stale_exits_left.fetch_sub(1, std::memory_order_relaxed) == 0) {
    replace_translation(*translation.scopes.front().method, &translation, translation.is_hot);
  }
}

bool replace_with_hot_code(Translation& translation) {
  Method& method = *translation.scopes.front().method;
  replace_translation(method, &translation, /*is_hot=*/true);
  return TierState::of(method).translation != &translation;
}

}  // namespace edenvm::interpreter
