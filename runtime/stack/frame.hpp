// A method's activation on a thread's Java stack. Both tiers use this one layout, growing upwards:
//
//   ... caller's operands | arguments, other locals | Frame | operand stack ...
//                         ^ locals()                ^ this  ^ stack()
//
// A callee's first locals are the very slots in which its caller pushed the arguments, and its result is
// left in the first of them. Frames are never cleared.
#pragma once

#include <cstdint>

#include "runtime/classes/method.hpp"
#include "runtime/stack/slot.hpp"

namespace edenvm::runtime {

struct Frame {
  // Set in `position` while an exception passes through: the operand stack is gone.
  static constexpr uint32_t kUnwinding = 1U << 31;
  // An adapter's appendix is pushed above the operands that max_stack allows for.
  static constexpr int kSpareOperands = 2;

  Frame* caller;       // Complete only when reached through caller_of.
  Method* method;      // Null in an entry frame, which marks a call from C++.
  const void* resume;  // The interpreter's: where to go on when the callee returns.
  // The instruction being run. Whenever the thread can be stopped, the slots are as they were before it.
  uint32_t position;
  uint16_t depth_after_call;  // The switch tier's: the operand stack's depth once the callee has returned.
  bool is_logged = false;     // The thread's AllocationLog has had this frame's callers.
  bool ends_stack_trace =
      false;  // In an entry frame: the frames below are those of a virtual thread's carrier.

  bool is_entry() const { return method == nullptr; }
  Bci bci() const { return position & ~kUnwinding; }
  bool is_unwinding() const { return (position & kUnwinding) != 0; }

  Slot* locals() { return reinterpret_cast<Slot*>(this) - (is_entry() ? 0 : method->max_locals); }
  Slot* stack() { return reinterpret_cast<Slot*>(this + 1); }
  Slot* end() { return stack() + (is_entry() ? 0 : method->info->code.max_stack + kSpareOperands); }

  // Where the frame of `method` goes when its arguments begin at `arguments`.
  static Frame* above(Slot* arguments, const Method& method) {
    return reinterpret_cast<Frame*>(arguments + method.max_locals);
  }
};

}  // namespace edenvm::runtime
