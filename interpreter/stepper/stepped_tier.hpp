// The switch tier as a stepped VM runs it: the same code, compiled once more with the observers' hooks in it.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// As run_switch_tier. Observers are told of the instructions that are stop points, and of all those in frames
// up to Thread::stepped_up_to.
void run_stepped_tier(Thread& thread, Slot* top);

}  // namespace edenvm::interpreter
