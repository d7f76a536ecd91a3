#include "interpreter/switch_tier/transfers.hpp"

#include <optional>

#include "interpreter/arithmetic.hpp"
#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/frames.hpp"
#include "interpreter/method_links.hpp"
#include "interpreter/method_locks.hpp"
#include "interpreter/tier_state.hpp"
#include "interpreter/tiering.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter {
namespace {

namespace errors = runtime::errors;
using runtime::MethodKind;

void poll(Thread& thread) {
  if (thread.should_poll()) [[unlikely]] {
    thread.poll();
  }
}

bool catches(Thread& thread, Frame& frame, const classfile::ExceptionHandler& handler) {
  if (handler.catch_type == CpIndex::kNone) {
    return true;
  }
  runtime::LoadedFile& file = *frame.method->file;
  Klass* caught = runtime::resolved_entry<Klass>(file, handler.catch_type);
  if (caught == nullptr) {
    const runtime::Root exception(thread, thread.take_exception());
    try {
      caught = &runtime::resolve<Klass>(thread, file, handler.catch_type);
    } catch (const runtime::JavaException&) {
      frame.position = handler.handler;  // The linkage error replaces the exception, as if thrown there.
      throw;
    }
    thread.pending_exception = exception;
  }
  return runtime::is_instance(thread.pending_exception, *caught);
}

std::optional<Bci> find_handler(Thread& thread, Frame& frame) {
  const Bci bci = frame.bci();
  for (const classfile::ExceptionHandler& handler : frame.method->info->code.handlers) {
    if (bci >= handler.start && bci < handler.end && catches(thread, frame, handler)) {
      return handler.handler;
    }
  }
  return std::nullopt;
}

// Makes the frame that an exception has reached one of the switch tier's, with its operand stack dropped.
Frame& take_for_unwinding(Thread& thread, Frame& reached) {
  Frame& frame = *expose_waiting_frame(reached);
  frame.position |= Frame::kUnwinding;
  frame.resume = &kResumeInSwitchTier;
  thread.top_frame = &frame;
  return frame;
}

}  // namespace

Slot* invoke(Thread& thread, Method& selected, Slot* arguments) {
  Frame& caller = *thread.top_frame;
  caller.depth_after_call = arguments - caller.stack() + classfile::slot_count(selected.return_type);

  Method& method =
      selected.kind == MethodKind::kBytecode ? selected : follow_links(thread, selected, arguments);
  if (method.intrinsic != nullptr && method.intrinsic(thread, arguments)) {
    return continue_after_call(thread);
  }
  if (method.kind == MethodKind::kAbstract) [[unlikely]] {
    runtime::throw_java(thread, errors::kAbstractMethod, "'{}'", method.external_name());
  }

  Frame& frame = push_method_frame(thread, method, arguments);
  if (method.kind == MethodKind::kNative) {
    run_native(thread);
    return continue_after_call(thread);
  }
  // The first op does all that begin_method would.
  const void* entry = method.fast_entry.load(std::memory_order_acquire);
  if (entry != nullptr && may_run_fast(thread, frame)) {
    return run_fast_tier(thread, frame, static_cast<const Op*>(entry), Slot{});
  }
  begin_method(thread);
  return count_and_enter_fast_tier(thread, frame.stack());
}

Slot* return_from_method(Thread& thread, Slot* top) {
  Frame& frame = *thread.top_frame;
  const Method& method = *frame.method;
  poll(thread);

  // JLS 12.6.1: an object becomes finalizable once Object's constructor has completed.
  if (method.is_object_constructor && runtime::klass_of(frame.locals()[0].as<Object*>()).has_finalizer) {
    runtime::the_runtime().library().register_finalizer(thread, frame.locals()[0].as<Object*>());
  }
  // Any other lock stays held, since the method's own handler may catch this and release it.
  if ((method.is_synchronized() && !runtime::unlock_oldest(thread, &frame)) ||
      runtime::holds_locks(thread, &frame)) {
    runtime::throw_java(thread, errors::kIllegalMonitorState);
  }

  const Slot result = arithmetic::narrow(top[-classfile::slot_count(method.return_type)], method.return_type);
  Frame& caller = *frame.caller;
  frame.locals()[0] = result;  // In a method without locals this overwrites the frame itself.
  thread.top_frame = &caller;
  if (caller.resume == &kResumeInSwitchTier) {
    return continue_after_call(thread);
  }
  return run_fast_tier(thread, caller, static_cast<const Op*>(caller.resume), result);
}

Slot* jump(Thread& thread, Bci target, Slot* top) {
  Frame& frame = *thread.top_frame;
  const Bci branch = frame.bci();
  frame.position = target;
  note_arrival(*frame.method, target);
  if (target > branch) {
    return enter_fast_tier_if_translated(thread, top);
  }
  if (policy.counts_bytecode) [[unlikely]] {
    charge(thread, cost_of_looping(branch, target));
  }
  poll(thread);
  return count_and_enter_fast_tier(thread, top);
}

Slot* unwind(Thread& thread) {
  Slot* top = go_to_handler(thread);
  return top != nullptr ? enter_fast_tier_if_translated(thread, top) : nullptr;
}

Slot* go_to_handler(Thread& thread) {
  for (Frame* reached = thread.top_frame;; reached = thread.top_frame->caller) {
    Frame& frame = take_for_unwinding(thread, *reached);
    if (frame.is_entry()) {
      return nullptr;
    }
    if (const std::optional<Bci> handler = find_handler(thread, frame)) {
      frame.stack()[0] = Slot::of(thread.take_exception());
      frame.position = *handler;
      note_arrival(*frame.method, *handler);
      poll(thread);  // A handler that covers itself is a loop without a backward branch.
      if (policy.counts_bytecode) {
        charge(thread, 1);
      }
      return frame.stack() + 1;
    }
    if (!release_frame_locks(thread, frame)) {
      thread.take_exception();
      take_for_unwinding(thread, *frame.caller);
      runtime::throw_java(thread, errors::kIllegalMonitorState);
    }
  }
}

}  // namespace edenvm::interpreter
