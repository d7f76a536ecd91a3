// The switch tier's ways out of a basic block. Each takes the thread's top frame and returns where to go on,
// in the form that frames.hpp describes; on the way it may have run any amount of code in the fast tier.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// Calls `selected`, whose arguments begin at `arguments` on the top frame's operand stack.
Slot* invoke(Thread& thread, Method& selected, Slot* arguments);

Slot* return_from_method(Thread& thread, Slot* top);

Slot* jump(Thread& thread, Bci target, Slot* top);

// Looks for a handler of the thread's pending exception (JVMS 2.10), popping the frames that have none. An
// entry frame that the exception reaches is marked as unwinding.
Slot* unwind(Thread& thread);
// The same, but it stays in the switch tier.
Slot* go_to_handler(Thread& thread);

}  // namespace edenvm::interpreter
