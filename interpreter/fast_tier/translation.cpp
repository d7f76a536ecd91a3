#include "interpreter/fast_tier/translation.hpp"

#include <algorithm>

#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::interpreter {

static_assert(sizeof(Frame) == kFrameSlots * sizeof(Slot));

const Op* Translation::entry_at(Bci bci) const {
  const auto found = std::lower_bound(entries.begin(), entries.end(), bci,
                                      [](const Entry& entry, Bci wanted) { return entry.bci < wanted; });
  return found != entries.end() && found->bci == bci ? found->op : nullptr;
}

Translation& Translation::containing(Method& method, const Op* op) {
  Translation* translation = TierState::of(method).translation.load();
  while (op < translation->ops.data() || op > &translation->ops.back()) {
    translation = translation->previous;
  }
  return *translation;
}

Frame& Translation::rebuild_frames(Frame& frame, const Site& site) const {
  auto* slots = reinterpret_cast<Slot*>(&frame);
  for (const auto& [slot, value] : std::span(deferred).subspan(site.first_deferred, site.deferred_count)) {
    if (value.is_known_object) {
      slots[slot] = Slot::of(*value.root());
    } else {
      slots[slot] = value.is_constant ? value.constant : slots[value.slot];
    }
  }

  const auto frame_of = [&](uint16_t scope) { return reinterpret_cast<Frame*>(slots + scopes[scope].frame); };
  Bci bci = site.bci;
  uint16_t depth_after_call = site.depth_after_call;
  for (uint16_t index = site.scope;; index = scopes[index].caller) {
    const Scope& scope = scopes[index];
    *frame_of(index) = {.caller = index == 0 ? frame.caller : frame_of(scope.caller),
                        .method = scope.method,
                        .resume = &kResumeInSwitchTier,
                        .position = bci,
                        .depth_after_call = depth_after_call};
    if (index == 0) {
      return *frame_of(site.scope);
    }
    bci = scope.call_bci;
    depth_after_call = scope.depth_after_call;
  }
}

// The collector updates slots as the bytecode sees them. Code that defers a value would afterwards read the
// original, which may have counted as dead; so such a frame goes on in the switch tier.
Frame* expose_waiting_frame(Frame& frame) {
  if (frame.resume == &kResumeInSwitchTier) {
    return &frame;
  }
  const Op* call = static_cast<const Op*>(frame.resume) - 1;
  const Translation& translation = Translation::containing(*frame.method, call);
  const Site& site = translation.site_of(call);
  if (site.scope == 0 && site.deferred_count == 0) {
    frame.position = site.bci;
    return &frame;
  }
  return &translation.rebuild_frames(frame, site);
}

Frame* deoptimize_waiting_frame(Frame& frame) {
  if (frame.resume == &kResumeInSwitchTier) {
    return &frame;
  }
  const Op* call = static_cast<const Op*>(frame.resume) - 1;
  const Translation& translation = Translation::containing(*frame.method, call);
  return &translation.rebuild_frames(frame, translation.site_of(call));
}

}  // namespace edenvm::interpreter
