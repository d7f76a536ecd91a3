#include "interpreter/frames.hpp"

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::MethodKind;

// The method that the last argument of a linkTo method names.
Method& linked_member(const Method& linker, Slot* arguments) {
  return target_of_member(arguments[linker.argument_slots - 1].as<Object*>());
}

bool is_link(const Method& method) {
  return method.kind >= MethodKind::kAdapter;
}

Method* try_follow_link(Method& link, Slot* arguments) {
  if (link.kind == MethodKind::kAdapter) {
    if (link.appendix != nullptr) {
      arguments[link.argument_slots] = Slot::of(*link.appendix);
    }
    return link.adapter;
  }
  if (link.kind == MethodKind::kLinkToStatic) {
    return &linked_member(link, arguments);
  }
  auto* receiver = arguments[0].as<Object*>();
  if (receiver == nullptr) {
    return nullptr;
  }
  if (link.kind == MethodKind::kInvokeBasic) {
    return &entry_of_handle(receiver);
  }
  Method& member = linked_member(link, arguments);
  if (link.kind == MethodKind::kLinkToSpecial || !member.is_dispatched()) {
    return &member;
  }
  return runtime::find_selected(runtime::klass_of(receiver), member);
}

}  // namespace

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
  if (place > thread.stack_limit) [[unlikely]] {
    if (!counts_bytecode() || place > thread.stack_limit + kOverflowMargin / kFrameSlots) {
      runtime::throw_stack_overflow(thread);
    }
  }
  return push_frame(thread, thread.top_frame, place, &method);
}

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

void begin_method(Thread& thread) {
  const Method& method = *thread.top_frame->method;
  if (method.is_synchronized()) {
    lock_method(thread);
  }
  if (counts_bytecode()) [[unlikely]] {
    charge(thread, cost_of_entering(method));
  }
}

bool release_frame_locks(Thread& thread, Frame& frame) {
  const bool had_own_lock = !frame.method->is_synchronized() || runtime::unlock_oldest(thread, &frame);
  return runtime::unlock_all(thread, &frame) == 0 && had_own_lock;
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

Method& target_of_member(Object* member_name) {
  return *member_name->field<Method*>(runtime::the_runtime().method_handle_layout().target);
}

Method& entry_of_handle(Object* method_handle) {
  const runtime::MethodHandleLayout& layout = runtime::the_runtime().method_handle_layout();
  return target_of_member(
      runtime::load<Object*>(runtime::load<Object*>(method_handle, layout.form), layout.entry));
}

Method* try_follow_links(Method& method, Slot* arguments) {
  Method* next = &method;
  while (next != nullptr && is_link(*next)) {
    next = try_follow_link(*next, arguments);
  }
  return next;
}

Method& follow_links(Thread& thread, Method& method, Slot* arguments) {
  Method* current = &method;
  while (is_link(*current)) {
    Method* next = try_follow_link(*current, arguments);
    if (next == nullptr) {
      Klass& receiver = runtime::klass_of(runtime::non_null(thread, arguments[0].as<Object*>()));
      next = &runtime::select_method(thread, receiver, linked_member(*current, arguments));
    }
    current = next;
  }
  return *current;
}

}  // namespace edenvm::interpreter
