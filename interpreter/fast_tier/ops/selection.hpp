// Turns the translator's run-time choices into template arguments. Each function calls `make`, a generic
// lambda, with an empty value whose type carries the choice, and returns the handler that it gives.
#pragma once

#include <type_traits>

#include "interpreter/fast_tier/ops/values.hpp"

namespace edenvm::interpreter::handlers {

template <auto kValue>
using Choice = std::integral_constant<decltype(kValue), kValue>;

template <auto... kChoices, class T, class Make>
Handler with_one_of(T choice, Make make) {
  Handler chosen = nullptr;
  ((chosen = choice == kChoices ? make(Choice<kChoices>()) : chosen), ...);
  return chosen;
}

template <class Make>
Handler with_flag(bool flag, Make make) {
  return with_one_of<false, true>(flag, make);
}

template <class Make>
Handler with_variable_mode(Mode mode, Make make) {
  return with_one_of<Mode::kSlot, Mode::kAccumulator>(mode, make);
}

template <class Make>
Handler with_mode(Mode mode, Make make) {
  return with_one_of<Mode::kSlot, Mode::kAccumulator, Mode::kConstant>(mode, make);
}

template <auto kOperation>
Handler unary(Mode left_mode) {
  return with_variable_mode(left_mode, [](auto left) { return ops::handler<ops::unary<kOperation, left>>; });
}

template <auto kOperation>
Handler binary(Mode left_mode, Mode right_mode) {
  return with_variable_mode(left_mode, [&]<Mode kLeft>(Choice<kLeft>) {
    return with_mode(right_mode,
                     [](auto right) { return ops::handler<ops::binary<kOperation, kLeft, right>>; });
  });
}

// `make` gets a value of the model's type.
template <class Make>
Handler with_model(Make make) {
  return runtime::object_model.encoding().is_default() ? make(heap::DefaultObjectModel())
                                                       : make(heap::ObjectModel());
}

// `make` gets a value of the type in which memory holds `type`.
template <class Make>
Handler with_storage_type(BasicType type, Make make) {
  switch (type) {
    case BasicType::kReference: return make(static_cast<Object*>(nullptr));
    case BasicType::kDouble: return make(double{0});
    case BasicType::kLong: return make(int64_t{0});
    case BasicType::kFloat: return make(float{0});
    case BasicType::kInt: return make(int32_t{0});
    case BasicType::kShort: return make(int16_t{0});
    case BasicType::kChar: return make(uint16_t{0});
    default: return make(int8_t{0});
  }
}

}  // namespace edenvm::interpreter::handlers
