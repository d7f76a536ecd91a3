// Pushing and popping frames, and calling what has no bytecode. Both tiers call these.
//
// Control passes between the tiers, and between the parts of the switch tier, in one form: the frame to run
// is the thread's top frame, its `position` is the instruction, and a returned Slot* is the top of its
// operand stack. A null Slot* means that the top frame is the entry frame, so the call from C++ is over.
#pragma once

#include "interpreter/types.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::interpreter {

// Makes a frame the thread's top one. `method` is null for an entry frame.
Frame& push_frame(Thread& thread, Frame* caller, Frame* place, Method* method);

// Throws StackOverflowError if there is no room.
Frame& push_method_frame(Thread& thread, Method& method, Slot* arguments);

// All that precedes the first bytecode of the top frame.
void begin_method(Thread& thread);

// Runs the native method of the top frame, pops that frame, and leaves the result in its first argument slot.
void run_native(Thread& thread);

// Moves the top frame, whose callee has returned, on to its next instruction.
Slot* continue_after_call(Thread& thread);

}  // namespace edenvm::interpreter
