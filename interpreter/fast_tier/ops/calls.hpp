// The ops that call. The arguments are in place from Op::result on. A call writes only where to resume,
// and the new frame's caller, method and one flag. Translation::rebuild_frames works out the rest on demand.
#pragma once

#include "interpreter/fast_tier/ops/machine.hpp"
#include "interpreter/frames.hpp"
#include "interpreter/method_links.hpp"

namespace edenvm::interpreter::ops {

EDENVM_OP Step enter(Machine& machine, Method& callee, Frame* frame, const void* entry) {
  frame->caller = &machine.frame();
  frame->method = &callee;
  frame->is_logged = false;
  machine.slots = reinterpret_cast<Slot*>(frame);
  return machine.jump(static_cast<const Op*>(entry));
}

EDENVM_OP Step resume(Machine& machine, Frame& frame, Slot result) {
  machine.accumulator = result.bits;
  machine.slots = reinterpret_cast<Slot*>(&frame);
  return machine.jump(static_cast<const Op*>(frame.resume));
}

// The callee, which is in the accumulator, is not plain translated bytecode.
EDENVM_OP Step call_special_kind(Machine& machine) {
  Slot* arguments = machine.slots + machine.op->result;
  Method* callee = try_follow_links(*reinterpret_cast<Method*>(machine.accumulator), arguments);
  if (callee == nullptr) {
    return kDeoptimize;
  }
  if (callee->intrinsic != nullptr && callee->intrinsic(machine.thread, arguments)) {
    return resume(machine, machine.frame(), arguments[0]);
  }
  Frame* frame = Frame::above(arguments, *callee);
  if (frame > machine.thread.stack_limit) {
    return kDeoptimize;
  }
  if (const void* entry = callee->fast_entry.load(std::memory_order_acquire)) {
    return enter(machine, *callee, frame, entry);
  }
  if (callee->kind == runtime::MethodKind::kBytecode) {
    machine.accumulator = reinterpret_cast<uint64_t>(callee);
    return {.detour = call_switch_tier};
  }
  if (callee->kind != runtime::MethodKind::kNative) {
    return kDeoptimize;
  }
  push_frame(machine.thread, &machine.frame(), frame, callee);
  run_native(machine.thread);
  return resume(machine, *machine.thread.top_frame, arguments[0]);
}

EDENVM_OP Step call(Machine& machine, Method& callee, Frame* frame, int ops_to_skip = 1) {
  machine.frame().resume = machine.op + ops_to_skip;
  const void* entry = callee.fast_entry.load(std::memory_order_acquire);
  if (entry == nullptr || frame > machine.thread.stack_limit) {
    machine.accumulator = reinterpret_cast<uint64_t>(&callee);
    return {.detour = handler<call_special_kind>};
  }
  return enter(machine, callee, frame, entry);
}

EDENVM_OP Object* receiver(Machine& machine) {
  return machine.read<Object*>(machine.op->result);
}

// Op::method is certain, and Op::left is where its frame goes.
template <bool kChecksReceiver>
EDENVM_OP Step call_direct(Machine& machine) {
  if (kChecksReceiver && receiver(machine) == nullptr) {
    return kDeoptimize;
  }
  return call(machine, *machine.op->method, machine.frame_at(machine.op->left));
}

// An inline cache: for a receiver of the class Op::right, a direct call. Any other takes the next op, which
// looks the method up.
template <class Model>
EDENVM_OP Step call_cached(Machine& machine) {
  if (!has_expected_class<Model>(receiver(machine), *machine.op)) [[unlikely]] {
    return machine.next();
  }
  return call(machine, *machine.op->method, machine.frame_at(machine.op->left), 2);
}

// Op::right is the index. The switch tier fills an entry that is still empty.
EDENVM_OP Step call_through_table(Machine& machine, const runtime::DispatchEntry* table) {
  Method* callee = table[machine.op->right].load(std::memory_order_acquire);
  if (callee == nullptr) {
    return kDeoptimize;
  }
  return call(machine, *callee, Frame::above(machine.slots + machine.op->result, *callee));
}

template <class Model>
EDENVM_OP Step call_virtual(Machine& machine) {
  Object* object = receiver(machine);
  return object == nullptr ? kDeoptimize : call_through_table(machine, class_of<Model>(object).vtable);
}

// Op::klass is the interface.
template <class Model>
EDENVM_OP Step call_interface(Machine& machine) {
  Object* object = receiver(machine);
  if (object == nullptr) {
    return kDeoptimize;
  }
  for (const runtime::InterfaceTable& table : class_of<Model>(object).all_interfaces) {
    if (table.interface == machine.op->klass) {
      return call_through_table(machine, table.methods);
    }
  }
  return kDeoptimize;
}

// If the intrinsic of Op::method declines, the next op calls the method itself.
EDENVM_OP Step call_intrinsic(Machine& machine) {
  Slot* arguments = machine.slots + machine.op->result;
  const bool is_done = machine.op->method->intrinsic(machine.thread, arguments);
  machine.accumulator = arguments[0].bits;
  machine.drop_real_accumulators();
  return is_done ? machine.jump(machine.op + 2) : machine.next();
}

// The first op of Op::method's own translation, whose locals begin at Op::result. See
// TierPolicy::entry_tries_intrinsic.
EDENVM_OP Step return_if_intrinsic(Machine& machine) {
  Frame& caller = *machine.frame().caller;
  Slot* arguments = machine.slots + machine.op->result;
  const bool is_done = machine.op->method->intrinsic(machine.thread, arguments);
  machine.drop_real_accumulators();
  return is_done ? resume(machine, caller, arguments[0]) : machine.jump(machine.op + 1);
}

}  // namespace edenvm::interpreter::ops
