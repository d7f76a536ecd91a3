// The switch itself: what each instruction does. It is a template, so that the stepper observes this very
// code. switch_tier.cpp instantiates it without observers, and stepper/stepped_tier.cpp with them.
#pragma once

#include "interpreter/arithmetic.hpp"
#include "interpreter/switch_tier/activation.hpp"
#include "interpreter/switch_tier/invocation.hpp"
#include "interpreter/switch_tier/object_access.hpp"
#include "interpreter/switch_tier/object_creation.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter {

namespace math = arithmetic;
using arithmetic::Condition;

[[noreturn]] inline void throw_invalid_instruction(Thread& thread) {
  runtime::throw_java(thread, runtime::errors::kVerify, "Bad instruction at offset {} of {}",
                      thread.top_frame->bci(), thread.top_frame->method->external_name());
}

EDENVM_HANDLER Object* pop_non_null(Activation& now) {
  return runtime::non_null(now.thread, now.pop<Object*>());
}

EDENVM_HANDLER void increment(Slot& local, int32_t amount) {
  local = Slot::of(math::add(local.as<int32_t>(), amount));
}

EDENVM_HANDLER void op_iinc(Activation& now) {
  Slot& local = now.locals[now.read_u8()];
  increment(local, now.read_i8());
}

template <class T>
EDENVM_HANDLER void op_divide(Activation& now, T (*operation)(T, T)) {
  if (now.top[-runtime::kSlotsOf<T>].template as<T>() == 0) [[unlikely]] {
    runtime::throw_java(now.thread, runtime::new_division_by_zero(now.thread));
  }
  now.apply(operation);
}

// Skips the offset, so that a branch which is not taken falls through.
template <class T>
EDENVM_HANDLER bool pop_and_test(Activation& now, Condition condition, T right) {
  now.read_i16();
  const bool is_taken = math::holds(condition, now.pop<T>(), right);
  if (!is_taken) {
    note_arrival(now.method(), now.next_byte - now.code);
  }
  return is_taken;
}

EDENVM_HANDLER Slot* go_to(Activation& now, Bci target) {
  return jump(now.thread, target, now.top);
}

EDENVM_HANDLER Slot* op_jsr(Activation& now) {
  now.push(now.instruction().next());
  return go_to(now, now.instruction().target());
}

// A load, a store or iinc with two-byte operands.
EDENVM_HANDLER void op_wide(Activation& now) {
  const Opcode opcode{now.read_u8()};
  const uint16_t index = now.read_u16();
  if (opcode == Opcode::kIinc) {
    increment(now.locals[index], now.read_i16());
  } else if (classfile::is_load(opcode)) {
    now.load(index, classfile::stack_slots(classfile::info(opcode).pushes));
  } else if (classfile::is_store(opcode)) {
    now.store(index, classfile::stack_slots(classfile::info(opcode).pops));
  } else {
    throw_invalid_instruction(now.thread);
  }
}

EDENVM_HANDLER Slot* op_athrow(Activation& now) {
  now.thread.pending_exception = pop_non_null(now);
  return unwind(now.thread);
}

// Runs instructions until one of them transfers control, and returns where that leads.
template <class Observers>
EDENVM_HANDLER Slot* run_until_transfer(Activation& now, Observers& observers) {
  Thread& thread = now.thread;
  for (bool is_taken = false; !is_taken;) {
    const Opcode opcode = now.begin_instruction();
    if constexpr (!std::is_same_v<Observers, heap::NoSubscribers>) {
      observers.before_instruction(*now.frame, opcode);
    }
    switch (opcode) {
      // Constants.
      case Opcode::kNop: break;
      case Opcode::kAconstNull: now.push(nullptr); break;
      case Opcode::kIconstM1: now.push(-1); break;
      case Opcode::kIconst0: now.push(0); break;
      case Opcode::kIconst1: now.push(1); break;
      case Opcode::kIconst2: now.push(2); break;
      case Opcode::kIconst3: now.push(3); break;
      case Opcode::kIconst4: now.push(4); break;
      case Opcode::kIconst5: now.push(5); break;
      case Opcode::kLconst0: now.push(int64_t{0}); break;
      case Opcode::kLconst1: now.push(int64_t{1}); break;
      case Opcode::kFconst0: now.push(0.0F); break;
      case Opcode::kFconst1: now.push(1.0F); break;
      case Opcode::kFconst2: now.push(2.0F); break;
      case Opcode::kDconst0: now.push(0.0); break;
      case Opcode::kDconst1: now.push(1.0); break;
      case Opcode::kBipush: now.push(now.read_i8()); break;
      case Opcode::kSipush: now.push(now.read_i16()); break;
      case Opcode::kLdc: op_ldc(now, CpIndex{now.read_u8()}); break;
      case Opcode::kLdcW:
      case Opcode::kLdc2W: op_ldc(now, now.read_pool_index()); break;

      // Locals.
      case Opcode::kIload:
      case Opcode::kFload:
      case Opcode::kAload: now.load(now.read_u8(), 1); break;
      case Opcode::kLload:
      case Opcode::kDload: now.load(now.read_u8(), 2); break;
      case Opcode::kIload0:
      case Opcode::kFload0:
      case Opcode::kAload0: now.load(0, 1); break;
      case Opcode::kIload1:
      case Opcode::kFload1:
      case Opcode::kAload1: now.load(1, 1); break;
      case Opcode::kIload2:
      case Opcode::kFload2:
      case Opcode::kAload2: now.load(2, 1); break;
      case Opcode::kIload3:
      case Opcode::kFload3:
      case Opcode::kAload3: now.load(3, 1); break;
      case Opcode::kLload0:
      case Opcode::kDload0: now.load(0, 2); break;
      case Opcode::kLload1:
      case Opcode::kDload1: now.load(1, 2); break;
      case Opcode::kLload2:
      case Opcode::kDload2: now.load(2, 2); break;
      case Opcode::kLload3:
      case Opcode::kDload3: now.load(3, 2); break;
      case Opcode::kIstore:
      case Opcode::kFstore:
      case Opcode::kAstore: now.store(now.read_u8(), 1); break;
      case Opcode::kLstore:
      case Opcode::kDstore: now.store(now.read_u8(), 2); break;
      case Opcode::kIstore0:
      case Opcode::kFstore0:
      case Opcode::kAstore0: now.store(0, 1); break;
      case Opcode::kIstore1:
      case Opcode::kFstore1:
      case Opcode::kAstore1: now.store(1, 1); break;
      case Opcode::kIstore2:
      case Opcode::kFstore2:
      case Opcode::kAstore2: now.store(2, 1); break;
      case Opcode::kIstore3:
      case Opcode::kFstore3:
      case Opcode::kAstore3: now.store(3, 1); break;
      case Opcode::kLstore0:
      case Opcode::kDstore0: now.store(0, 2); break;
      case Opcode::kLstore1:
      case Opcode::kDstore1: now.store(1, 2); break;
      case Opcode::kLstore2:
      case Opcode::kDstore2: now.store(2, 2); break;
      case Opcode::kLstore3:
      case Opcode::kDstore3: now.store(3, 2); break;
      case Opcode::kIinc: op_iinc(now); break;

      // The operand stack.
      case Opcode::kPop: now.top -= 1; break;
      case Opcode::kPop2: now.top -= 2; break;
      case Opcode::kDup: now.duplicate(1, 0); break;
      case Opcode::kDupX1: now.duplicate(1, 1); break;
      case Opcode::kDupX2: now.duplicate(1, 2); break;
      case Opcode::kDup2: now.duplicate(2, 0); break;
      case Opcode::kDup2X1: now.duplicate(2, 1); break;
      case Opcode::kDup2X2: now.duplicate(2, 2); break;
      case Opcode::kSwap: std::swap(now.top[-1], now.top[-2]); break;

      // Arithmetic.
      case Opcode::kIadd: now.apply(math::add<int32_t>); break;
      case Opcode::kLadd: now.apply(math::add<int64_t>); break;
      case Opcode::kFadd: now.apply(math::add<float>); break;
      case Opcode::kDadd: now.apply(math::add<double>); break;
      case Opcode::kIsub: now.apply(math::subtract<int32_t>); break;
      case Opcode::kLsub: now.apply(math::subtract<int64_t>); break;
      case Opcode::kFsub: now.apply(math::subtract<float>); break;
      case Opcode::kDsub: now.apply(math::subtract<double>); break;
      case Opcode::kImul: now.apply(math::multiply<int32_t>); break;
      case Opcode::kLmul: now.apply(math::multiply<int64_t>); break;
      case Opcode::kFmul: now.apply(math::multiply<float>); break;
      case Opcode::kDmul: now.apply(math::multiply<double>); break;
      case Opcode::kIdiv: op_divide(now, math::divide<int32_t>); break;
      case Opcode::kLdiv: op_divide(now, math::divide<int64_t>); break;
      case Opcode::kFdiv: now.apply(math::divide<float>); break;
      case Opcode::kDdiv: now.apply(math::divide<double>); break;
      case Opcode::kIrem: op_divide(now, math::remainder<int32_t>); break;
      case Opcode::kLrem: op_divide(now, math::remainder<int64_t>); break;
      case Opcode::kFrem: now.apply(math::remainder<float>); break;
      case Opcode::kDrem: now.apply(math::remainder<double>); break;
      case Opcode::kIneg: now.apply(math::negate<int32_t>); break;
      case Opcode::kLneg: now.apply(math::negate<int64_t>); break;
      case Opcode::kFneg: now.apply(math::negate<float>); break;
      case Opcode::kDneg: now.apply(math::negate<double>); break;
      case Opcode::kIshl: now.apply(math::shift_left<int32_t>); break;
      case Opcode::kLshl: now.apply(math::shift_left<int64_t>); break;
      case Opcode::kIshr: now.apply(math::shift_right<int32_t>); break;
      case Opcode::kLshr: now.apply(math::shift_right<int64_t>); break;
      case Opcode::kIushr: now.apply(math::shift_right_unsigned<int32_t>); break;
      case Opcode::kLushr: now.apply(math::shift_right_unsigned<int64_t>); break;
      case Opcode::kIand: now.apply(math::bit_and<int32_t>); break;
      case Opcode::kLand: now.apply(math::bit_and<int64_t>); break;
      case Opcode::kIor: now.apply(math::bit_or<int32_t>); break;
      case Opcode::kLor: now.apply(math::bit_or<int64_t>); break;
      case Opcode::kIxor: now.apply(math::bit_xor<int32_t>); break;
      case Opcode::kLxor: now.apply(math::bit_xor<int64_t>); break;

      // Conversions and comparisons.
      case Opcode::kI2l: now.apply(math::convert<int32_t, int64_t>); break;
      case Opcode::kI2f: now.apply(math::convert<int32_t, float>); break;
      case Opcode::kI2d: now.apply(math::convert<int32_t, double>); break;
      case Opcode::kL2i: now.apply(math::convert<int64_t, int32_t>); break;
      case Opcode::kL2f: now.apply(math::convert<int64_t, float>); break;
      case Opcode::kL2d: now.apply(math::convert<int64_t, double>); break;
      case Opcode::kF2i: now.apply(math::convert<float, int32_t>); break;
      case Opcode::kF2l: now.apply(math::convert<float, int64_t>); break;
      case Opcode::kF2d: now.apply(math::convert<float, double>); break;
      case Opcode::kD2i: now.apply(math::convert<double, int32_t>); break;
      case Opcode::kD2l: now.apply(math::convert<double, int64_t>); break;
      case Opcode::kD2f: now.apply(math::convert<double, float>); break;
      case Opcode::kI2b: now.apply(math::convert<int32_t, int8_t>); break;
      case Opcode::kI2c: now.apply(math::convert<int32_t, uint16_t>); break;
      case Opcode::kI2s: now.apply(math::convert<int32_t, int16_t>); break;
      case Opcode::kLcmp: now.apply(math::compare<int64_t>); break;
      case Opcode::kFcmpl: now.apply(math::compare<float, -1>); break;
      case Opcode::kFcmpg: now.apply(math::compare<float, 1>); break;
      case Opcode::kDcmpl: now.apply(math::compare<double, -1>); break;
      case Opcode::kDcmpg: now.apply(math::compare<double, 1>); break;

      // Objects.
      case Opcode::kNew: op_new(now, observers); break;
      case Opcode::kGetstatic: op_get_field(now, FieldHome::kStatic); break;
      case Opcode::kPutstatic: op_put_field(now, FieldHome::kStatic); break;
      case Opcode::kGetfield: op_get_field(now, FieldHome::kInstance); break;
      case Opcode::kPutfield: op_put_field(now, FieldHome::kInstance); break;
      case Opcode::kCheckcast: op_checkcast(now); break;
      case Opcode::kInstanceof: op_instanceof(now); break;
      case Opcode::kMonitorenter:
        now.frame->depth_after_call =
            now.top - 1 - now.frame->stack();  // A virtual thread may go on from there.
        runtime::lock(thread, now.frame, pop_non_null(now));
        break;
      case Opcode::kMonitorexit: runtime::unlock(thread, now.frame, pop_non_null(now)); break;

      // Arrays.
      case Opcode::kNewarray: op_newarray(now, observers); break;
      case Opcode::kAnewarray: op_anewarray(now, observers); break;
      case Opcode::kMultianewarray: op_multianewarray(now, observers); break;
      case Opcode::kArraylength: now.push(runtime::array_length(pop_non_null(now))); break;
      case Opcode::kIaload: op_load_element<int32_t>(now); break;
      case Opcode::kLaload: op_load_element<int64_t>(now); break;
      case Opcode::kFaload: op_load_element<float>(now); break;
      case Opcode::kDaload: op_load_element<double>(now); break;
      case Opcode::kAaload: op_load_element<Object*>(now); break;
      case Opcode::kBaload: op_load_element<int8_t>(now); break;
      case Opcode::kCaload: op_load_element<uint16_t>(now); break;
      case Opcode::kSaload: op_load_element<int16_t>(now); break;
      case Opcode::kIastore: op_store_element<int32_t>(now); break;
      case Opcode::kLastore: op_store_element<int64_t>(now); break;
      case Opcode::kFastore: op_store_element<float>(now); break;
      case Opcode::kDastore: op_store_element<double>(now); break;
      case Opcode::kAastore: op_store_element<Object*>(now); break;
      case Opcode::kBastore: op_store_element<int8_t>(now); break;
      case Opcode::kCastore: op_store_element<uint16_t>(now); break;
      case Opcode::kSastore: op_store_element<int16_t>(now); break;

      // Branches.
      case Opcode::kIfeq: is_taken = pop_and_test<int32_t>(now, Condition::kEq, 0); break;
      case Opcode::kIfne: is_taken = pop_and_test<int32_t>(now, Condition::kNe, 0); break;
      case Opcode::kIflt: is_taken = pop_and_test<int32_t>(now, Condition::kLt, 0); break;
      case Opcode::kIfge: is_taken = pop_and_test<int32_t>(now, Condition::kGe, 0); break;
      case Opcode::kIfgt: is_taken = pop_and_test<int32_t>(now, Condition::kGt, 0); break;
      case Opcode::kIfle: is_taken = pop_and_test<int32_t>(now, Condition::kLe, 0); break;
      case Opcode::kIfIcmpeq: is_taken = pop_and_test(now, Condition::kEq, now.pop<int32_t>()); break;
      case Opcode::kIfIcmpne: is_taken = pop_and_test(now, Condition::kNe, now.pop<int32_t>()); break;
      case Opcode::kIfIcmplt: is_taken = pop_and_test(now, Condition::kLt, now.pop<int32_t>()); break;
      case Opcode::kIfIcmpge: is_taken = pop_and_test(now, Condition::kGe, now.pop<int32_t>()); break;
      case Opcode::kIfIcmpgt: is_taken = pop_and_test(now, Condition::kGt, now.pop<int32_t>()); break;
      case Opcode::kIfIcmple: is_taken = pop_and_test(now, Condition::kLe, now.pop<int32_t>()); break;
      case Opcode::kIfAcmpeq: is_taken = pop_and_test(now, Condition::kEq, now.pop<Object*>()); break;
      case Opcode::kIfAcmpne: is_taken = pop_and_test(now, Condition::kNe, now.pop<Object*>()); break;
      case Opcode::kIfnull: is_taken = pop_and_test<Object*>(now, Condition::kEq, nullptr); break;
      case Opcode::kIfnonnull: is_taken = pop_and_test<Object*>(now, Condition::kNe, nullptr); break;
      case Opcode::kGoto:
      case Opcode::kGotoW: return go_to(now, now.instruction().target());
      case Opcode::kTableswitch:
      case Opcode::kLookupswitch: return go_to(now, now.instruction().switch_target(now.pop<int32_t>()));
      case Opcode::kJsr:
      case Opcode::kJsrW: return op_jsr(now);
      case Opcode::kRet: return go_to(now, now.locals[now.read_u8()].as<Bci>());
      case Opcode::kWide:
        if (now.instruction().opcode() == Opcode::kRet) {
          return go_to(now, now.locals[now.instruction().local()].as<Bci>());
        }
        op_wide(now);
        break;

      // Calls, returns and throws, which change the frame.
      case Opcode::kInvokespecial: return op_invokespecial(now);
      case Opcode::kInvokestatic: return op_invokestatic(now);
      case Opcode::kInvokevirtual: return op_invoke_on_receiver(now, /*through_interface=*/false);
      case Opcode::kInvokeinterface: return op_invoke_on_receiver(now, /*through_interface=*/true);
      case Opcode::kInvokedynamic: return op_invokedynamic(now);
      case Opcode::kIreturn:
      case Opcode::kLreturn:
      case Opcode::kFreturn:
      case Opcode::kDreturn:
      case Opcode::kAreturn:
      case Opcode::kReturn: return return_from_method(thread, now.top);
      case Opcode::kAthrow: return op_athrow(now);

      default: throw_invalid_instruction(thread);
    }
  }
  return go_to(now, now.instruction().target());
}

template <class Observers>
EDENVM_HANDLER void run_instructions(Thread& thread, Slot* top, Observers&& observers) {
  Activation now{thread};
  while (top != nullptr) {
    now.resume(top);
    top = run_until_transfer(now, observers);
  }
}

}  // namespace edenvm::interpreter
