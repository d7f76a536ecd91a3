// The ops that make, test and lock objects.
#pragma once

#include "heap/allocation/tlab_only.hpp"
#include "interpreter/fast_tier/ops/machine.hpp"
#include "runtime/objects/allocation_log.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter::ops {

// Allocation. The translator has done the resolving and checked the initialisation, so a TLAB hit is all that
// is left of `new`. A miss runs the same allocator again, this time free to refill and to collect.

// The op waits for this as it would for a callee. Leaves the object in `result`, and returns the frame to
// resume, which a collection may have changed.
Frame* allocate_after_miss(Thread& thread, Frame& frame, const Op* op, int32_t length);

// `machine.accumulator` is the length of an array.
EDENVM_OP Step allocate_anywhere(Machine& machine) {
  const Slot* result = machine.slots + machine.op->result;
  Frame* frame = allocate_after_miss(machine.thread, machine.frame(), machine.op, machine.accumulator);
  machine.accumulator = result->bits;
  machine.slots = reinterpret_cast<Slot*>(frame);
  return machine.jump(static_cast<const Op*>(frame->resume));
}

template <class Model>
EDENVM_OP Step allocate_in_tlab(Machine& machine, const heap::Request& request) {
  Object* object = heap::allocate_in_tlab(model<Model>(), machine.thread.tlab, request);
  if (object == nullptr) {
    machine.accumulator = request.array_length;
    return {.detour = handler<allocate_anywhere>};
  }
  return machine.produce(object);
}

// With kWords known, zeroing is a few plain stores. Zero stands for any size.
template <class Model, size_t kWords>
EDENVM_OP Step new_instance(Machine& machine) {
  const Klass& klass = *machine.op->klass;
  const heap::Words size = kWords != 0 ? heap::Words(kWords) : klass.instance_size;
  return allocate_in_tlab<Model>(machine, {klass, size, heap::Creator::kNew});
}

template <class Model>
EDENVM_OP Step new_array(Machine& machine) {
  constexpr uint32_t kLongestInline = 256;  // Beyond this memset is worth its call.
  const Klass& klass = *machine.op->klass;
  const auto length = machine.read<uint32_t>(machine.op->left);
  if (length > kLongestInline) {
    machine.accumulator = length;
    return {.detour = handler<allocate_anywhere>};
  }
  const heap::Words size = model<Model>().array_size(klass, length);
  return allocate_in_tlab<Model>(machine, {klass, size, heap::Creator::kArray, static_cast<int32_t>(length)});
}

// For an object that does not escape. This op stands before the one that allocates in the heap, takes its
// operands from there, and skips it if the frame Op::left has room. Op::right is the object's offset in that
// room and Op::bits the capacity of its place, both in words.
template <class Model>
EDENVM_OP Step allocate_in_frame(Machine& machine, const heap::Request& request) {
  heap::Word* room = machine.thread.frame_store.room_of(machine.frame_at(machine.op->left));
  if (room == nullptr) {
    return machine.jump(machine.op + 1);
  }
  heap::Word* memory = room + machine.op->right;
  machine.next();
  return machine.produce(heap::initialize_object(heap::kTlabOnly, model<Model>(), machine.thread.tlab, memory,
                                                 request, heap::NoSubscribers()));
}

template <class Model, size_t kWords>
EDENVM_OP Step new_instance_in_frame(Machine& machine) {
  const heap::Words size(kWords != 0 ? kWords : machine.op->bits);
  return allocate_in_frame<Model>(machine, {*machine.op[1].klass, size, heap::Creator::kNew});
}

template <class Model>
EDENVM_OP Step new_array_in_frame(Machine& machine) {
  const Klass& klass = *machine.op[1].klass;
  const auto length = machine.read<uint32_t>(machine.op[1].left);
  const heap::Words size = model<Model>().array_size(klass, length);
  if (size.count() > machine.op->bits) {
    return machine.jump(machine.op + 1);
  }
  return allocate_in_frame<Model>(machine,
                                  {klass, size, heap::Creator::kArray, static_cast<int32_t>(length)});
}

// For a site that an observer has numbered. Op::right of the heap's op is that number. These run when
// that op is done or skipped, and the object is in the accumulator.

EDENVM_OP runtime::AllocationLog::Entry log_entry_of_newest(Machine& machine, bool is_in_frame) {
  auto* object = Slot{machine.accumulator}.as<Object*>();
  return {.kind = runtime::AllocationLog::Kind::kInlineObject,
          .vm_task = machine.thread.vm_task,
          .is_in_frame = is_in_frame,
          .frame = runtime::AllocationLog::height_of(machine.thread, machine.frame()),
          .number = static_cast<uint32_t>(machine.op[-1].right),
          .words = static_cast<uint32_t>(runtime::object_model.size(object, *machine.op[-1].klass).count()),
          .object = object,
          .klass = nullptr};
}

// Out of line, since an op whose locals have their address taken cannot end in a jump.
template <bool kInFrame>
[[gnu::noinline]] void log_newest(const Op* op, Slot* slots, Thread& thread, uint64_t object) {
  Machine machine{op, slots, thread, object, 0, 0};
  runtime::log_inline_object(thread, machine.frame(), log_entry_of_newest(machine, kInFrame));
}

template <bool kInFrame>
EDENVM_OP Step log_with_callers(Machine& machine) {
  log_newest<kInFrame>(machine.op, machine.slots, machine.thread, machine.accumulator);
  machine.drop_real_accumulators();
  return machine.jump(machine.op);
}

template <Body kAllocate, bool kInFrame>
EDENVM_OP Step allocate_and_log(Machine& machine) {
  const Step step = kAllocate(machine);
  if (step.detour != nullptr || step.jumped) {
    return step;
  }
  runtime::AllocationLog* log = machine.thread.allocation_log.load(std::memory_order_relaxed);
  const bool lacks_callers =
      runtime::AllocationLog::needs_callers(machine.op[-1].right) && !machine.frame().is_logged;
  if (log == nullptr || lacks_callers || !log->try_add(log_entry_of_newest(machine, kInFrame))) {
    return {.detour = handler<log_with_callers<kInFrame>>};
  }
  return step;
}

// Type tests against Op::klass.

template <class Model, TypeTest kTest>
EDENVM_OP bool passes(Object* object, const Op& op) {
  const Klass& klass = class_of<Model>(object);
  if constexpr (kTest == TypeTest::kDisplay) {
    return klass.display[op.right] == op.klass;
  } else if constexpr (kTest == TypeTest::kInterface) {
    return has_expected_class<Model>(object, op) || klass.implements(*op.klass);
  } else {
    return &klass == op.klass || klass.is_subtype_of(*op.klass);
  }
}

template <class Model, TypeTest kTest, Mode kObject>
EDENVM_OP Step check_cast(Machine& machine) {
  auto* object = machine.read<Object*, kObject>(machine.op->left);
  return object == nullptr || passes<Model, kTest>(object, *machine.op) ? machine.next() : kThrow;
}

template <class Model, TypeTest kTest, Mode kObject>
EDENVM_OP Step instance_of(Machine& machine) {
  auto* object = machine.read<Object*, kObject>(machine.op->left);
  return machine.produce(object != nullptr && passes<Model, kTest>(object, *machine.op));
}

// Guards, which stand before inlined code.

template <Mode kObject>
EDENVM_OP Step require_non_null(Machine& machine) {
  return machine.read<Object*, kObject>(machine.op->left) != nullptr ? machine.next() : kThrow;
}

// Op::right is the klass id.
template <class Model, Mode kObject>
EDENVM_OP Step require_class(Machine& machine) {
  auto* object = machine.read<Object*, kObject>(machine.op->left);
  return has_expected_class<Model>(object, *machine.op) ? machine.next() : kDeoptimizeStale;
}

// Where a call has met a few classes, each has one of these, which leads to its inlined method.
template <class Model>
EDENVM_OP Step branch_on_class(Machine& machine) {
  auto* object = machine.read<Object*>(machine.op->left);
  return has_expected_class<Model>(object, *machine.op) ? machine.jump(machine.op->target) : machine.next();
}

// For receivers of several classes that all inherit Op::method. Op::right is the vtable index.
template <class Model, Mode kObject>
EDENVM_OP Step require_target(Machine& machine) {
  auto* object = machine.read<Object*, kObject>(machine.op->left);
  const bool matches = object != nullptr && class_of<Model>(object).vtable[machine.op->right].load(
                                                std::memory_order_relaxed) == machine.op->method;
  return matches ? machine.next() : kDeoptimizeStale;
}

// At the end of Object.<init>.
template <class Model>
EDENVM_OP Step require_no_finalizer(Machine& machine) {
  return class_of<Model>(machine.read<Object*>(machine.op->left)).has_finalizer ? kDeoptimize
                                                                                : machine.next();
}

// Locks. Op::result is the frame that holds them, which may be an inlined one.

template <Handler kContended>
EDENVM_OP Step lock_inflated(Machine& machine) {
  Frame* frame = machine.frame_at(machine.op->result);
  if (!runtime::lock_if_free(machine.thread, frame, machine.read<Object*>(machine.op->left))) {
    return {.detour = kContended};
  }
  return machine.next();
}

// kContended is `deoptimize` for monitorenter, and `deoptimize_to_lock_method` on entry to a synchronized
// method.
template <Handler kContended>
EDENVM_OP Step lock(Machine& machine) {
  auto* object = machine.read<Object*>(machine.op->left);
  if (object == nullptr) {
    return kDeoptimize;
  }
  if (!runtime::try_lock(machine.thread, machine.frame_at(machine.op->result), object)) {
    return {.detour = handler<lock_inflated<kContended>>};
  }
  return machine.next();
}

EDENVM_OP Step unlock_inflated(Machine& machine) {
  Object* object = machine.thread.lock_top[-1].object;
  const bool released = object != nullptr &&
                        runtime::unlock_if_held(machine.thread, machine.frame_at(machine.op->result), object);
  return released ? machine.next() : kDeoptimize;
}

EDENVM_OP Step unlock_newest(Machine& machine) {
  if (!runtime::try_unlock_newest(machine.thread, machine.frame_at(machine.op->result))) {
    return {.detour = handler<unlock_inflated>};
  }
  return machine.next();
}

EDENVM_OP Step monitor_exit(Machine& machine) {
  const bool is_newest = machine.thread.lock_top[-1].object == machine.read<Object*>(machine.op->left);
  return is_newest ? unlock_newest(machine) : kDeoptimize;
}

// Before a synchronized method returns.
EDENVM_OP Step unlock_method(Machine& machine) {
  return machine.thread.should_poll() ? kDeoptimize : unlock_newest(machine);
}

// Before a method that has monitorenter returns.
EDENVM_OP Step require_no_locks(Machine& machine) {
  return runtime::holds_locks(machine.thread, machine.frame_at(machine.op->result)) ? kDeoptimize
                                                                                    : machine.next();
}

}  // namespace edenvm::interpreter::ops
