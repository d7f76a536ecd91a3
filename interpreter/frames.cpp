#include "interpreter/frames.hpp"

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/method_locks.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {

Frame& push_frame(Thread& thread, Frame* caller, Frame* place, Method* method) {
  *place = {.caller = caller,
            .method = method,
            .resume = &kResumeInSwitchTier,
            .position = 0,
            .depth_after_call = 0};
  thread.top_frame = place;
  return *place;
}

Frame& push_method_frame(Thread& thread, Method& method, Slot* arguments) {
  Frame* place = Frame::above(arguments, method);
  if (place > thread.stack_limit + policy.overflow_margin / kFrameSlots) [[unlikely]] {
    runtime::throw_stack_overflow(thread);
  }
  return push_frame(thread, thread.top_frame, place, &method);
}

void begin_method(Thread& thread) {
  const Method& method = *thread.top_frame->method;
  if (method.is_synchronized()) {
    lock_method(thread);
  }
  if (policy.counts_bytecode) [[unlikely]] {
    charge(thread, cost_of_entering(method));
  }
}

void run_native(Thread& thread) {
  Frame& frame = *thread.top_frame;
  Method& method = *frame.method;
  Slot* arguments = frame.locals();
  if (method.is_synchronized()) {
    lock_method(thread);
  }
  const Slot result = method.vm_native != nullptr
                          ? method.vm_native(thread, arguments)
                          : runtime::the_runtime().library().call_native(thread, method, arguments);
  if (method.is_synchronized()) {
    release_frame_locks(thread, frame);
  }
  thread.top_frame = frame.caller;
  arguments[0] = result;
}

Slot* continue_after_call(Thread& thread) {
  Frame& frame = *thread.top_frame;
  if (frame.is_entry()) {
    return nullptr;
  }
  frame.position = classfile::Instruction(frame.method->info->code.bytecode, frame.bci()).next();
  return frame.stack() + frame.depth_after_call;
}

}  // namespace edenvm::interpreter
