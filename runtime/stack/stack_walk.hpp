// Reaches the slots of a thread's Java frames, chiefly for the collector. That deoptimises frames with
// inlined calls, so a stack trace uses interpreter/stack_reader.hpp. The thread must be the caller's own, or
// stopped.
#pragma once

#include "heap/host.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::runtime {

// The frame below, with its position and all its slots filled in. Null at the bottom.
Frame* caller_of(Frame& frame);

// Visits every reference in the frames from `top` down, as far as `bottom`.
void visit_frames(Frame* top, heap::RootVisitor& visitor, const Frame* bottom = nullptr);

// Sets to null each local of a hot method that will not be read again, as HotSpot's compilers would have let
// go of it. Returns whether any held an object.
bool clear_dead_locals_of_hot_methods(Frame* top);

}  // namespace edenvm::runtime
