// jdk.internal.vm.Continuation, on which virtual threads are built. A continuation runs on its carrier's own
// Java stack, above an entry frame. To yield, it copies its frames to the heap and unwinds to the call that
// entered it.
#pragma once

#include <vector>

#include "runtime/threads/continuation.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk::jdk21 {

// One run of a continuation, from its entry to its next yield or its end. As it stands, a lock pins it to its
// carrier.
class Mount : public runtime::Continuation {
 public:
  Mount(Thread& thread, Object* continuation, bool is_virtual_thread);
  virtual ~Mount();
  Mount(const Mount&) = delete;

  // Null outside a continuation.
  static Mount* of(const Thread& thread) { return static_cast<Mount*>(thread.continuation); }

  void start();
  // Goes on after the call that yielded.
  void resume();
  // Returns only if the continuation is pinned, with the library's number for the reason.
  int32_t yield();
  // Zero if it could yield.
  int32_t why_pinned() const;

  bool leave_until_locked(Thread& /*thread*/, const Root& /*object*/) override { return false; }
  // The same for Object.wait. It returns if the thread must wait on its carrier.
  virtual void leave_to_wait(const Root& /*object*/, int64_t /*milliseconds*/) {}
  bool runs(const Object* continuation) const {
    return continuation_ == continuation || (outer_ != nullptr && outer_->runs(continuation));
  }

  int critical_sections = 0;

 protected:
  virtual bool is_pinned_by_locks() const;

  // The two halves of leaving. The first may collect and throw, and the frames can go on running after it.
  void save_frames();
  [[noreturn]] void leave();
  // Puts the frames back and runs them. `go_on` says from where, as interpreter/frames.hpp describes.
  void restore_frames(Slot* (*go_on)(Mount&));
  void forget_saved_frames();
  // The StackChunk that has them. Null until they are first saved.
  Object* chunk() const;

  Thread& thread_;

 private:
  template <class Start>
  void run(Start start);

  const Root continuation_;
  Mount* const outer_;
  const bool is_virtual_thread_;
  runtime::Frame* entry_ = nullptr;
};

extern JdkClass chunk_class;

// Pops the top frame, which is a native method's, with that result.
Slot* return_from_native(Thread& thread, Slot result);

// Whether the current thread is running it.
bool is_running(Object* continuation);
// Innermost first. The continuation must not be entered meanwhile.
std::vector<runtime::Location> frames_put_aside(Object* continuation);

}  // namespace edenvm::vm::jdk::jdk21
