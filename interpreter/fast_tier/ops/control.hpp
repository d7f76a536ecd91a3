// The ops that branch and return. Every backward jump and every return polls for a safepoint.
#pragma once

#include <algorithm>
#include <atomic>

#include "interpreter/arithmetic.hpp"
#include "interpreter/fast_tier/ops/machine.hpp"

namespace edenvm::interpreter::ops {

template <bool kPolls>
EDENVM_OP Step jump(Machine& machine) {
  if (kPolls && machine.thread.should_poll()) {
    return {.detour = deoptimize_to_poll};
  }
  return machine.jump(machine.op->target);
}

// Also stands for lcmp, fcmp or dcmp together with the `if` that follows it. References compare as int64_t.
template <class T, arithmetic::Condition kCondition, Mode kLeft, Mode kRight, bool kPolls>
EDENVM_OP Step branch(Machine& machine) {
  if (arithmetic::holds(kCondition, machine.read<T, kLeft>(machine.op->left),
                        machine.read_right<T, kRight>())) {
    return jump<kPolls>(machine);
  }
  return machine.next();
}

template <Mode kKey>
EDENVM_OP Step dense_switch(Machine& machine) {
  const SwitchTable& table = *machine.op->table;
  const uint32_t index = machine.read<uint32_t, kKey>(machine.op->left) - table.low;
  if (index >= static_cast<uint32_t>(machine.op->right)) {
    return machine.jump(table.otherwise);
  }
  return machine.jump(table.targets[index]);
}

template <Mode kKey>
EDENVM_OP Step sparse_switch(Machine& machine) {
  const SwitchTable& table = *machine.op->table;
  const auto key = machine.read<int32_t, kKey>(machine.op->left);
  const int32_t* keys = table.keys.data();
  for (int32_t low = 0, high = machine.op->right; low < high;) {
    const int32_t middle = (low + high) / 2;
    if (keys[middle] == key) {
      return machine.jump(table.targets[middle]);
    }
    if (keys[middle] < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return machine.jump(table.otherwise);
}

// Only in a repeatable run. Op::right is the cost. The site lies past the point at which the switch tier
// charges.
EDENVM_OP Step count_bytecode(Machine& machine) {
  machine.thread.slice_left -= machine.op->right;
  return machine.thread.slice_left < 0 ? Step{.detour = deoptimize_to_end_slice} : machine.next();
}

// Only in warm code. Op::right is how many more times it lets the method pass. Threads may lose each other's
// counts.
EDENVM_OP Step count_heat(Machine& machine) {
  const std::atomic_ref counter(const_cast<int32_t&>(machine.op->right));
  const int32_t left = counter.load(std::memory_order_relaxed);
  if (left == 0) {
    return {.detour = deoptimize_hot};
  }
  counter.store(left - 1, std::memory_order_relaxed);
  return machine.next();
}

// Op::result is local 0. A method that has just released its lock has polled before that.
template <Mode kValue, bool kPolls>
EDENVM_OP Step return_value(Machine& machine) {
  if (kPolls && machine.thread.should_poll()) {
    return kDeoptimize;
  }
  Frame* caller = machine.frame().caller;
  machine.accumulator = machine.read<uint64_t, kValue>(machine.op->left);
  machine.slots[machine.op->result] = Slot{machine.accumulator};
  machine.slots = reinterpret_cast<Slot*>(caller);
  return machine.jump(static_cast<const Op*>(caller->resume));
}

}  // namespace edenvm::interpreter::ops
