// The translator's catalogue: gives the handler for an op with operands of certain types and modes. The files
// beside this one instantiate them; each states the modes that it supports.
#pragma once

#include "interpreter/arithmetic.hpp"
#include "interpreter/fast_tier/op.hpp"
#include "runtime/classes/intrinsic_op.hpp"

namespace edenvm::interpreter::handlers {

// Values. A left operand is never a constant.
Handler move(size_t count);
Handler constant();
Handler load_root();
// For the opcodes from iadd to dcmpg, except iinc. A unary one ignores `right`.
Handler arithmetic(Opcode opcode, Mode left, Mode right);

// Control.
struct Comparison {
  BasicType type;
  arithmetic::Condition condition;
  Mode left;
  Mode right;
};
Handler jump(bool polls);
Handler branch(const Comparison& comparison, bool polls);
Handler switch_on(bool is_dense, Mode key);
Handler return_value(Mode value, bool polls);
Handler count_bytecode();
Handler count_heat();
Handler deoptimize();
Handler deoptimize_stale();

// Memory. Objects are never constants, nor is the value of put_static.
Handler fence();
Handler get_field(BasicType type, Mode holder);
Handler put_field(BasicType type, Mode holder, Mode value);
Handler get_static(BasicType type);
Handler put_static(BasicType type, Mode value);
Handler array_length(Mode array);
Handler load_element(BasicType type, Mode array, Mode index);
// Of the array that Op::root holds.
Handler load_known_element(BasicType type, Mode index);
Handler store_element(BasicType type, Mode array, Mode index, Mode value);

// Objects.
inline constexpr int kLargestKnownSize = 8;  // In words. Larger instances share one handler.
Handler new_instance(int words, bool in_frame, bool is_observed);
Handler new_array(bool in_frame, bool is_observed);
Handler check_cast(TypeTest test, Mode object);
Handler instance_of(TypeTest test, Mode object);
Handler require_non_null(Mode object);
Handler require_class(Mode object);
// For the first of `count` such ops in a row.
Handler branch_on_class(size_t count);
Handler require_target(Mode object);
Handler require_no_finalizer();
Handler require_no_locks();
Handler monitor_enter();
Handler monitor_exit();
Handler lock_method();
Handler unlock_method();

// The methods of runtime::IntrinsicOp that take one or two operands.
Handler intrinsic_op(runtime::IntrinsicOp which, Mode left, Mode right);

// Calls.
Handler call_direct(bool checks_receiver);
Handler call_cached();
Handler call_virtual();
Handler call_interface();
Handler call_intrinsic();
Handler return_if_intrinsic();

// Replaces the handlers of common sequences with superinstructions. `plain` is `ops` without any.
void fuse_pairs(std::vector<Op>& ops);
void fuse_runs(std::vector<Op>& ops, const std::vector<Op>& plain);

}  // namespace edenvm::interpreter::handlers
