// The locks that a frame holds: that of a synchronized method, and those of its monitorenter instructions.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// What a synchronized method locks.
Object* lock_object_of(Frame& frame);
// Takes that lock for the top frame.
void lock_method(Thread& thread);
// Releases every lock of a frame that is ending. False if it held more or fewer than it should
// (JVMS 2.11.10).
bool release_frame_locks(Thread& thread, Frame& frame);

}  // namespace edenvm::interpreter
