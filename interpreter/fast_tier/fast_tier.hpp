// The fast tier as the rest of the interpreter sees it. It runs only the common case of each bytecode. For
// anything else (an exception, an unresolved constant, a contended lock, a safepoint) it *deoptimises*: it
// puts the frame into the state before that bytecode, and the switch tier takes over until the next
// loop turn, call or return.
#pragma once

#include <memory>

#include "interpreter/fast_tier/op.hpp"

namespace edenvm::interpreter {

struct Translation;

// Frame::resume of every frame that the fast tier is not running. A return that lands here goes on in the
// switch tier.
extern const Op kResumeInSwitchTier;

// Null for a method that is malformed, or whose frame is too large for a SlotIndex. Never collects or throws.
std::unique_ptr<Translation> translate(Method& method, bool is_hot);

// `result` is what a callee has just returned.
inline Slot* run_fast_tier(Thread& thread, Frame& frame, const Op* op, Slot result) {
  return op->handler(op, reinterpret_cast<Slot*>(&frame), thread, result.bits, 0, 0);
}

// See Executor::expose.
Frame* expose_waiting_frame(Frame& frame);
// The same, but the frame always goes on in the switch tier.
Frame* deoptimize_waiting_frame(Frame& frame);

}  // namespace edenvm::interpreter
