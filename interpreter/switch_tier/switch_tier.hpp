// The switch tier runs bytecode as it stands. It runs cold code and handles every rare case, so it is the
// complete definition of what an instruction does; the fast tier only ever takes shortcuts.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// Runs from the thread's top frame until the nearest entry frame is on top. frames.hpp describes `top`.
// Throws JavaException with the frames still in place.
void run_switch_tier(Thread& thread, Slot* top);

}  // namespace edenvm::interpreter
