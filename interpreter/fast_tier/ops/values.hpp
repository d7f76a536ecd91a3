// The ops that move and compute values.
#pragma once

#include "interpreter/arithmetic.hpp"
#include "interpreter/fast_tier/ops/machine.hpp"

namespace edenvm::interpreter::ops {

// One after the other, so a move may read what an earlier one wrote.
template <size_t kCount>
EDENVM_OP Step move(Machine& machine) {
#pragma GCC unroll 4
  for (size_t index = 0; index < kCount; ++index) {
    const Move& move = machine.op->moves()[index];
    machine.slots[move.to] = machine.slots[move.from];
  }
  return machine.next();
}

EDENVM_OP Step constant(Machine& machine) {
  machine.slots[machine.op->result] = Slot{machine.op->bits};
  return machine.next();
}

// A string, a mirror or another object that a global root holds.
EDENVM_OP Step load_root(Machine& machine) {
  return machine.produce(*machine.op->root);
}

template <class Function>
struct Signature;

template <class R, class A>
struct Signature<R (*)(A)> {
  using Result = R;
  using Left = A;
};

template <class R, class A, class B>
struct Signature<R (*)(A, B)> {
  using Result = R;
  using Left = A;
  using Right = B;
};

template <auto kOperation, Mode kLeft>
EDENVM_OP Step unary(Machine& machine) {
  using Types = Signature<decltype(kOperation)>;
  return machine.produce(kOperation(machine.read<typename Types::Left, kLeft>(machine.op->left)));
}

template <auto kOperation, Mode kLeft, Mode kRight>
EDENVM_OP Step binary(Machine& machine) {
  using Types = Signature<decltype(kOperation)>;
  return machine.produce(kOperation(machine.read<typename Types::Left, kLeft>(machine.op->left),
                                    machine.read<typename Types::Right, kRight>(machine.op->right)));
}

// Integer division and remainder.
template <auto kOperation, Mode kLeft, Mode kRight>
EDENVM_OP Step division(Machine& machine) {
  if (machine.read<typename Signature<decltype(kOperation)>::Right, kRight>(machine.op->right) == 0) {
    return kThrow;
  }
  return binary<kOperation, kLeft, kRight>(machine);
}

}  // namespace edenvm::interpreter::ops
