#include "interpreter/fast_tier/ops/values.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"

namespace edenvm::interpreter::handlers {
namespace {

namespace math = interpreter::arithmetic;
using ops::handler;

template <auto kOperation>
Handler division(Mode left_mode, Mode right_mode) {
  return with_variable_mode(left_mode, [&]<Mode kLeft>(Choice<kLeft>) {
    return with_mode(right_mode, [](auto right) { return handler<ops::division<kOperation, kLeft, right>>; });
  });
}

}  // namespace

Handler move(size_t count) {
  return with_one_of<size_t{1}, size_t{2}, size_t{3}, kMovesPerOp>(
      count, [](auto known) { return handler<ops::move<known>>; });
}

Handler constant() {
  return handler<ops::constant>;
}

Handler load_root() {
  return handler<ops::load_root>;
}

Handler arithmetic(Opcode opcode, Mode left, Mode right) {
  switch (opcode) {
    case Opcode::kIadd: return binary<math::add<int32_t>>(left, right);
    case Opcode::kLadd: return binary<math::add<int64_t>>(left, right);
    case Opcode::kFadd: return binary<math::add<float>>(left, right);
    case Opcode::kDadd: return binary<math::add<double>>(left, right);
    case Opcode::kIsub: return binary<math::subtract<int32_t>>(left, right);
    case Opcode::kLsub: return binary<math::subtract<int64_t>>(left, right);
    case Opcode::kFsub: return binary<math::subtract<float>>(left, right);
    case Opcode::kDsub: return binary<math::subtract<double>>(left, right);
    case Opcode::kImul: return binary<math::multiply<int32_t>>(left, right);
    case Opcode::kLmul: return binary<math::multiply<int64_t>>(left, right);
    case Opcode::kFmul: return binary<math::multiply<float>>(left, right);
    case Opcode::kDmul: return binary<math::multiply<double>>(left, right);
    case Opcode::kIdiv: return division<math::divide<int32_t>>(left, right);
    case Opcode::kLdiv: return division<math::divide<int64_t>>(left, right);
    case Opcode::kFdiv: return binary<math::divide<float>>(left, right);
    case Opcode::kDdiv: return binary<math::divide<double>>(left, right);
    case Opcode::kIrem: return division<math::remainder<int32_t>>(left, right);
    case Opcode::kLrem: return division<math::remainder<int64_t>>(left, right);
    case Opcode::kFrem: return binary<math::remainder<float>>(left, right);
    case Opcode::kDrem: return binary<math::remainder<double>>(left, right);
    case Opcode::kIneg: return unary<math::negate<int32_t>>(left);
    case Opcode::kLneg: return unary<math::negate<int64_t>>(left);
    case Opcode::kFneg: return unary<math::negate<float>>(left);
    case Opcode::kDneg: return unary<math::negate<double>>(left);
    case Opcode::kIshl: return binary<math::shift_left<int32_t>>(left, right);
    case Opcode::kLshl: return binary<math::shift_left<int64_t>>(left, right);
    case Opcode::kIshr: return binary<math::shift_right<int32_t>>(left, right);
    case Opcode::kLshr: return binary<math::shift_right<int64_t>>(left, right);
    case Opcode::kIushr: return binary<math::shift_right_unsigned<int32_t>>(left, right);
    case Opcode::kLushr: return binary<math::shift_right_unsigned<int64_t>>(left, right);
    case Opcode::kIand: return binary<math::bit_and<int32_t>>(left, right);
    case Opcode::kLand: return binary<math::bit_and<int64_t>>(left, right);
    case Opcode::kIor: return binary<math::bit_or<int32_t>>(left, right);
    case Opcode::kLor: return binary<math::bit_or<int64_t>>(left, right);
    case Opcode::kIxor: return binary<math::bit_xor<int32_t>>(left, right);
    case Opcode::kLxor: return binary<math::bit_xor<int64_t>>(left, right);
    case Opcode::kI2l: return unary<math::convert<int32_t, int64_t>>(left);
    case Opcode::kI2f: return unary<math::convert<int32_t, float>>(left);
    case Opcode::kI2d: return unary<math::convert<int32_t, double>>(left);
    case Opcode::kL2i: return unary<math::convert<int64_t, int32_t>>(left);
    case Opcode::kL2f: return unary<math::convert<int64_t, float>>(left);
    case Opcode::kL2d: return unary<math::convert<int64_t, double>>(left);
    case Opcode::kF2i: return unary<math::convert<float, int32_t>>(left);
    case Opcode::kF2l: return unary<math::convert<float, int64_t>>(left);
    case Opcode::kF2d: return unary<math::convert<float, double>>(left);
    case Opcode::kD2i: return unary<math::convert<double, int32_t>>(left);
    case Opcode::kD2l: return unary<math::convert<double, int64_t>>(left);
    case Opcode::kD2f: return unary<math::convert<double, float>>(left);
    case Opcode::kI2b: return unary<math::convert<int32_t, int8_t>>(left);
    case Opcode::kI2c: return unary<math::convert<int32_t, uint16_t>>(left);
    case Opcode::kI2s: return unary<math::convert<int32_t, int16_t>>(left);
    case Opcode::kLcmp: return binary<math::compare<int64_t>>(left, right);
    case Opcode::kFcmpl: return binary<math::compare<float, -1>>(left, right);
    case Opcode::kFcmpg: return binary<math::compare<float, 1>>(left, right);
    case Opcode::kDcmpl: return binary<math::compare<double, -1>>(left, right);
    case Opcode::kDcmpg: return binary<math::compare<double, 1>>(left, right);
    default: return nullptr;
  }
}

}  // namespace edenvm::interpreter::handlers
