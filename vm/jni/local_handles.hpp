// One thread's local handles: a stack of frames, one for each native call and each PushLocalFrame. A handle
// is the address of a cell, which never moves. A deleted cell is used again by the frame that it belongs to.
#pragma once

#include <deque>
#include <vector>

#include "runtime/objects/root.hpp"

namespace edenvm::vm::jni {

// The thread must be running whenever it uses these.
class LocalHandles {
 public:
  enum class FrameKind { kNativeCall, kPushed };

  // With one frame, which serves a thread that has no native method on its stack.
  LocalHandles() { push_frame(FrameKind::kNativeCall); }

  // `object` is not null.
  runtime::Object** add(runtime::Object* object);
  void remove(runtime::Object** handle);

  void push_frame(FrameKind kind) { frames_.push_back({used_, nullptr, kind}); }
  // Does nothing unless the newest frame came from PushLocalFrame.
  void pop_pushed_frame();
  // Pops the newest native call's frame, and any that its function pushed and forgot.
  void pop_native_call();

  void visit(heap::RootVisitor& visitor);

 private:
  struct Cell {
    runtime::Object* object;  // First, so that a handle is also its cell's address. Null when not in use.
    Cell* next_free;
    size_t frame;
  };

  struct Frame {
    size_t first_cell;
    Cell* free;
    FrameKind kind;
  };

  void pop_frame();

  std::deque<Cell> cells_;
  size_t used_ = 0;
  std::vector<Frame> frames_;
};

}  // namespace edenvm::vm::jni
