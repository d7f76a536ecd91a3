#include "interpreter/fast_tier/ops/control.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"

namespace edenvm::interpreter::handlers {
namespace {

using ops::handler;
using enum interpreter::arithmetic::Condition;

template <class T, auto... kConditions>
Handler branch_among(const Comparison& comparison, bool does_poll) {
  return with_one_of<kConditions...>(
      comparison.condition, [&]<auto kCondition>(Choice<kCondition>) {
        return with_variable_mode(comparison.left, [&]<Mode kLeft>(Choice<kLeft>) {
          return with_mode(comparison.right, [&]<Mode kRight>(Choice<kRight>) {
            return with_flag(does_poll, [](auto polls) {
              return handler<ops::branch<T, kCondition, kLeft, kRight, polls>>;
            });
          });
        });
      });
}

template <class T>
Handler branch_on(const Comparison& comparison, bool polls) {
  if constexpr (std::is_integral_v<T>) {
    return branch_among<T, kEq, kNe, kLt, kGe, kGt, kLe>(comparison, polls);
  } else {
    return branch_among<T, kEq, kNe, kLt, kGe, kGt, kLe, kNotLt, kNotGe, kNotGt, kNotLe>(comparison, polls);
  }
}

}  // namespace

Handler jump(bool polls) {
  return polls ? handler<ops::jump<true>> : handler<ops::jump<false>>;
}

Handler branch(const Comparison& comparison, bool polls) {
  switch (comparison.type) {
    case BasicType::kInt: return branch_on<int32_t>(comparison, polls);
    case BasicType::kFloat: return branch_on<float>(comparison, polls);
    case BasicType::kDouble: return branch_on<double>(comparison, polls);
    default: return branch_on<int64_t>(comparison, polls);
  }
}

Handler switch_on(bool is_dense, Mode key_mode) {
  return with_variable_mode(key_mode, [&](auto key) {
    return is_dense ? handler<ops::dense_switch<key>> : handler<ops::sparse_switch<key>>;
  });
}

Handler return_value(Mode value_mode, bool polls) {
  return with_mode(value_mode, [&](auto value) {
    return polls ? handler<ops::return_value<value, true>> : handler<ops::return_value<value, false>>;
  });
}

Handler count_bytecode() {
  return handler<ops::count_bytecode>;
}

Handler count_heat() {
  return handler<ops::count_heat>;
}

Handler deoptimize() {
  return ops::deoptimize;
}

Handler deoptimize_stale() {
  return ops::deoptimize_stale;
}

}  // namespace edenvm::interpreter::handlers
