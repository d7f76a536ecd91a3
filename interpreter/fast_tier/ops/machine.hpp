// What an op's behaviour is written against. A *body* is an inline function that changes a Machine and says
// where to go next; `handler` wraps one or more bodies into a function that ends in a tail call. The Machine
// never exists in memory: its members are the handler's argument registers.
#pragma once

#include <type_traits>

#include "interpreter/fast_tier/op.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

#define EDENVM_OP [[gnu::always_inline]] inline

// GCC has no such attribute, but makes the jump with the options that CMakeLists.txt gives; a test checks it.
#if __has_cpp_attribute(clang::musttail)
#define EDENVM_TAIL_CALL [[clang::musttail]]
#else
#define EDENVM_TAIL_CALL
#endif

namespace edenvm::interpreter::ops {

// By default, go on at Machine::op.
struct Step {
  Handler detour = nullptr;  // Instead hand the op to this handler of a rare case.
  bool jumped = false;
};

struct Machine {
  const Op* op;
  Slot* slots;
  Thread& thread;
  uint64_t accumulator;
  double double_accumulator;
  float float_accumulator;

  EDENVM_OP Frame* frame_at(SlotIndex index) const { return reinterpret_cast<Frame*>(slots + index); }
  EDENVM_OP Frame& frame() const { return *frame_at(0); }

  // A constant operand is Op::bits.
  template <class T, Mode kMode = Mode::kSlot>
  EDENVM_OP T read(int32_t slot) const {
    if constexpr (kMode == Mode::kSlot) {
      return slots[slot].as<T>();
    } else if constexpr (kMode == Mode::kConstant) {
      return Slot{op->bits}.as<T>();
    } else if constexpr (std::is_same_v<T, double>) {
      return double_accumulator;
    } else if constexpr (std::is_same_v<T, float>) {
      return float_accumulator;
    } else {
      return Slot{accumulator}.as<T>();
    }
  }

  // For ops that need Op::bits for something else: a constant operand is Op::right.
  template <class T, Mode kMode>
  EDENVM_OP T read_right() const {
    if constexpr (kMode == Mode::kConstant) {
      return static_cast<T>(op->right);
    } else {
      return read<T, kMode>(op->right);
    }
  }

  EDENVM_OP Step next(int count = 1) {
    op += count;
    return {};
  }

  EDENVM_OP Step jump(const Op* target) {
    op = target;
    return {.jumped = true};
  }

  // After a call into C++. Saying that they are dead spares saving them.
  EDENVM_OP void drop_real_accumulators() {
    double_accumulator = 0;
    float_accumulator = 0;
  }

  // Writes the result and goes on.
  template <class T>
  EDENVM_OP Step produce(T value) {
    if constexpr (std::is_same_v<T, double>) {
      reinterpret_cast<double&>(slots[op->result]) = value;
      double_accumulator = value;
    } else if constexpr (std::is_same_v<T, float>) {
      // As Slot::of, without the way through an integer register.
      using WholeSlot [[gnu::vector_size(sizeof(Slot))]] = float;
      reinterpret_cast<WholeSlot&>(slots[op->result]) = WholeSlot{value, 0};
      float_accumulator = value;
    } else {
      slots[op->result] = Slot::of(value);
      accumulator = Slot::of(value).bits;
    }
    return next();
  }
};

using Body = Step (*)(Machine&);

// Several bodies make a superinstruction: it stands in the first of several adjacent ops and runs them all.
// The others keep their handlers, for jumps that land among them and detours that come back.
template <Body... kBodies>
[[gnu::noinline]] Slot* handler(const Op* op, Slot* slots, Thread& thread, uint64_t accumulator,
                                double double_accumulator, float float_accumulator) {
  Machine machine{op, slots, thread, accumulator, double_accumulator, float_accumulator};
  Step step;
  static_cast<void>(((step = kBodies(machine), step.detour == nullptr && !step.jumped) && ...));

  // The three calls are three jumps, each with its own place in the branch predictor.
  if (step.detour != nullptr) [[unlikely]] {
    EDENVM_TAIL_CALL return step.detour(machine.op, machine.slots, thread, machine.accumulator,
                                        machine.double_accumulator, machine.float_accumulator);
  }
  if (step.jumped) {
    EDENVM_TAIL_CALL return machine.op->handler(machine.op, machine.slots, thread, machine.accumulator,
                                                machine.double_accumulator, machine.float_accumulator);
  }
  EDENVM_TAIL_CALL return machine.op->handler(machine.op, machine.slots, thread, machine.accumulator,
                                              machine.double_accumulator, machine.float_accumulator);
}

// The ways to deoptimise, in deoptimization.cpp. Each rebuilds the frames as they are at the op's Site, and
// hands them to the switch tier.

[[gnu::cold]] Slot* deoptimize(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float);
// For a failed check of a null, an index, a divisor or a cast. Also throws.
[[gnu::cold]] Slot* deoptimize_to_throw(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float);
// Also counts towards a new translation.
[[gnu::cold]] Slot* deoptimize_stale(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float);
// Also replaces warm code with hot.
[[gnu::cold]] Slot* deoptimize_hot(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float);
// Also answers the thread's requests.
[[gnu::cold]] Slot* deoptimize_to_poll(const Op* op, Slot* slots, Thread& thread, uint64_t, double, float);
// Also lets the scheduler of a repeatable run switch threads.
[[gnu::cold]] Slot* deoptimize_to_end_slice(const Op* op, Slot* slots, Thread& thread, uint64_t, double,
                                            float);
// Also takes the lock of the synchronized method that has just been entered.
[[gnu::cold]] Slot* deoptimize_to_lock_method(const Op* op, Slot* slots, Thread& thread, uint64_t, double,
                                              float);

// This one leaves the frame waiting, and starts the method in the accumulator in the switch tier.
[[gnu::cold]] Slot* call_switch_tier(const Op* op, Slot* slots, Thread& thread, uint64_t callee, double,
                                     float);

inline constexpr Step kDeoptimize{.detour = deoptimize};
inline constexpr Step kThrow{.detour = deoptimize_to_throw};
inline constexpr Step kDeoptimizeStale{.detour = deoptimize_stale};

template <class Model>
EDENVM_OP Model model() {
  return Model(runtime::object_model.encoding());
}

template <class Model>
EDENVM_OP Klass& class_of(Object* object) {
  return static_cast<Klass&>(model<Model>().klass(object));
}

// Whether the object is not null and has the class whose id is Op::right.
template <class Model>
EDENVM_OP bool has_expected_class(Object* object, const Op& op) {
  return object != nullptr && model<Model>().klass_id(object) == static_cast<uint32_t>(op.right);
}

}  // namespace edenvm::interpreter::ops
