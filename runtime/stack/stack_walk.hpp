// Walks a thread's Java frames, for stack traces and for the collector. The thread must be the caller's own,
// or stopped.
#pragma once

#include "heap/host.hpp"
#include "runtime/stack/frame.hpp"

namespace edenvm::runtime {

// The frame below, with its position and all its slots filled in. Null at the bottom.
Frame* caller_of(Frame& frame);

// A position in a stack, innermost call first. A copy stays valid while its frame is on the stack.
class StackCursor {
 public:
  explicit StackCursor(const Thread& thread);

  bool done() const { return frame_ == nullptr; }
  Method& method() const { return *frame_->method; }
  Bci bci() const { return frame_->bci(); }
  // A reference that the method will not read again may be null or stale.
  Slot local(int index) const { return frame_->locals()[index]; }
  void advance();

 private:
  void skip_entry_frames();

  Frame* frame_;
};

// Visits every reference in the frames from `top` down.
void visit_frames(Frame* top, heap::RootVisitor& visitor);

// Sets to null each local of a hot method that will not be read again, as HotSpot's compilers would have let
// go of it. Returns whether any held an object.
bool clear_dead_locals_of_hot_methods(Frame* top);

}  // namespace edenvm::runtime
