#include "interpreter/escape/frame_allocation.hpp"

#include "interpreter/escape/frame_plan.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::interpreter {

Object* allocate_in_planned_place(Thread& thread, const heap::Request& request) {
  const Frame& frame = *thread.top_frame;
  const std::optional<FramePlace> place = [&] {
    const std::lock_guard lock(translator_mutex);
    auto& klass = const_cast<Klass&>(static_cast<const Klass&>(request.klass));
    const Location site{frame.method, frame.bci()};
    if (policy.prints_cold_verdicts) {
      print_cold_verdict(site, klass);
    }
    return policy.both_tiers_allocate_in_frames ? place_for_next_object(site, klass) : std::nullopt;
  }();
  heap::Word* room = place && request.size <= place->capacity ? thread.frame_store.room_of(&frame) : nullptr;
  return room != nullptr ? runtime::allocate_in_frame(thread, request, room + place->offset) : nullptr;
}

}  // namespace edenvm::interpreter
