#include "interpreter/invalidation.hpp"

#include <algorithm>

#include "interpreter/escape/frame_plan.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/fast_tier/translator/known_objects.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/linking/class_hierarchy.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::the_runtime;

// Any of the method's translations counts, since frames may still be running the older ones.
template <class Condition>
bool assumes_a_class(const TierState& state, Condition holds) {
  return std::ranges::any_of(state.translations, [&](const auto& translation) {
    return std::ranges::any_of(translation->assumed_classes, holds);
  });
}

void invalidate(const std::vector<TierState*>& states) {
  if (states.empty()) {
    return;
  }
  the_runtime().listeners().tell(&runtime::Listener::metadata_outdated);
  for (const auto& thread : the_runtime().threads().all()) {
    deoptimize_frames(*thread);
  }
  const std::lock_guard lock(translator_mutex);
  for (TierState* state : states) {
    state->method().fast_entry = nullptr;
    state->translation = nullptr;
    state->translations.clear();
    state->known_objects.reset();
  }
}

// The next translation should not be made before the profiles have been filled again.
void cool_down(const std::vector<TierState*>& states) {
  for (TierState* state : states) {
    std::atomic<uint32_t>& heat = state->method().heat;
    heat = std::min<size_t>(heat, policy.profiling_heat + 1);
  }
}

}  // namespace

void deoptimize_frames(Thread& thread) {
  for (Frame* frame = thread.top_frame; frame != nullptr && frame->caller != nullptr; frame = frame->caller) {
    frame->caller = deoptimize_waiting_frame(*frame->caller);
  }
}

void forget_the_dead(bool has_dead_classes) {
  std::vector<TierState*> stale;
  for (TierState* state : TierState::all()) {
    if (state->method().owner->is_unloading()) {
      continue;  // It is freed with its class, and no frame is running it.
    }
    const auto* known = state->known_objects.find<KnownObjects>();
    if ((known != nullptr && known->has_lost_any()) ||
        (has_dead_classes && assumes_a_class(*state, &Klass::is_unloading))) {
      stale.push_back(state);
    }
    if (has_dead_classes) {
      std::ranges::for_each(state->profiles(), &ClassProfile::forget_unloaded_classes);
      forget_plans_for_unloaded_classes(state->method());
    }
  }
  invalidate(stale);
  cool_down(stale);
  if (has_dead_classes) {
    runtime::class_hierarchy().forget_unloading_classes();
  }
}

void forget_code_of(std::span<Klass* const> classes) {
  const auto is_redefined = [&](const Klass* klass) { return std::ranges::count(classes, klass) != 0; };
  std::vector<TierState*> stale;
  for (TierState* state : TierState::all()) {
    state->frame_plan.reset();
    if (!state->translations.empty() &&
        (is_redefined(state->method().owner) || assumes_a_class(*state, is_redefined) ||
         std::ranges::any_of(state->translations, &Translation::assumes_verdicts))) {
      stale.push_back(state);
    }
  }
  invalidate(stale);
  cool_down(stale);
}

void forget_sole_targets() {
  const auto has_lost_a_target = [](const auto& translation) {
    return std::ranges::any_of(translation->sole_targets,
                               [](auto* sole) { return sole->witness == nullptr; });
  };
  std::vector<TierState*> stale = TierState::all();
  std::erase_if(
      stale, [&](TierState* state) { return std::ranges::none_of(state->translations, has_lost_a_target); });
  invalidate(stale);
  cool_down(stale);
}

void invalidate_all_translations() {
  invalidate(TierState::all());
}

}  // namespace edenvm::interpreter
