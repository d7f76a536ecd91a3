#include "interpreter/method_locks.hpp"

#include "runtime/classes/klass.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter {

Object* lock_object_of(Frame& frame) {
  return frame.method->is_static() ? frame.method->owner->mirror() : frame.locals()[0].as<Object*>();
}

void lock_method(Thread& thread) {
  Frame& frame = *thread.top_frame;
  try {
    runtime::lock(thread, &frame, lock_object_of(frame));
  } catch (const runtime::JavaException&) {
    thread.top_frame = frame.caller;  // The method never began, so its handlers do not apply.
    throw;
  }
}

bool release_frame_locks(Thread& thread, Frame& frame) {
  const bool had_own_lock = !frame.method->is_synchronized() || runtime::unlock_oldest(thread, &frame);
  return runtime::unlock_all(thread, &frame) == 0 && had_own_lock;
}

}  // namespace edenvm::interpreter
