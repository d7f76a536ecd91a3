// The handlers through which the fast tier hands over to the switch tier.

#include "interpreter/fast_tier/failed_check.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/fast_tier/ops/machine.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/frames.hpp"
#include "interpreter/method_locks.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "interpreter/tier_state.hpp"
#include "interpreter/tiering.hpp"
#include "runtime/threads/scheduler.hpp"

namespace edenvm::interpreter {
namespace {

Slot* resume_in_switch_tier(const Op* /*op*/, Slot* slots, Thread& thread, uint64_t, double, float) {
  thread.top_frame = reinterpret_cast<Frame*>(slots);
  return continue_after_call(thread);
}

}  // namespace

constinit const Op kResumeInSwitchTier{.handler = resume_in_switch_tier, .bits = 0};

namespace ops {

Slot* deoptimize(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Frame& frame = *reinterpret_cast<Frame*>(slots);
  const Translation& translation = Translation::containing(*frame.method, op);
  const Site& site = translation.site_of(op);
  thread.top_frame = &translation.rebuild_frames(frame, site);
  return thread.top_frame->stack() + site.depth;
}

Slot* deoptimize_to_throw(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Slot* top = deoptimize(op, slots, thread, 0, 0, 0);
  thread.pending_exception = exception_for_failed_check(thread, top);
  return thread.pending_exception != nullptr ? go_to_handler(thread) : top;
}

Slot* deoptimize_stale(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Translation& translation = Translation::containing(*reinterpret_cast<Frame*>(slots)->method, op);
  const Site& site = translation.site_of(op);
  record_arrival(*translation.scopes[site.scope].method, site.bci);
  note_stale_code(translation);
  return deoptimize(op, slots, thread, 0, 0, 0);
}

Slot* deoptimize_hot(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  // The counter stays at zero, so that the other frames in this code come over too.
  if (!replace_with_hot_code(Translation::containing(*reinterpret_cast<Frame*>(slots)->method, op))) {
    std::atomic_ref(const_cast<int32_t&>(op->right)).store(INT32_MAX, std::memory_order_relaxed);
  }
  return deoptimize(op, slots, thread, 0, 0, 0);
}

Slot* deoptimize_to_poll(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Slot* top = deoptimize(op, slots, thread, 0, 0, 0);
  thread.poll();
  return top;
}

Slot* deoptimize_to_end_slice(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Slot* top = deoptimize(op, slots, thread, 0, 0, 0);
  runtime::scheduler().end_slice(thread);
  return top;
}

Slot* deoptimize_to_lock_method(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float) {
  Slot* top = deoptimize(op, slots, thread, 0, 0, 0);
  lock_method(thread);
  return top;
}

Slot* call_switch_tier(const Op* op, Slot* slots, Thread& thread, uint64_t callee, double, float) {
  Method& method = *reinterpret_cast<Method*>(callee);
  Frame& frame =
      push_frame(thread, reinterpret_cast<Frame*>(slots), Frame::above(slots + op->result, method), &method);
  warm(method);
  begin_method(thread);
  return frame.stack();
}

}  // namespace ops
}  // namespace edenvm::interpreter
