// Binds methods of the JDK to C++ functions inside the VM. `as_vm_native` and `as_intrinsic` wrap a function
// with ordinary typed parameters; runtime/classes/method.hpp says what each kind may do.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "runtime/classes/intrinsic_op.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

struct Binding {
  static constexpr std::string_view kEveryNative = "<native>";  // As a name, which no method can have.

  std::string_view name;
  std::string_view descriptor;  // Empty matches every method of the name.
  runtime::VmNative vm_native = nullptr;
  runtime::Intrinsic intrinsic = nullptr;
  bool borrows_arguments = false;
  runtime::IntrinsicOp intrinsic_op{};
  bool is_in_every_update = true;

  bool matches(std::string_view method_name, std::string_view method_descriptor, bool is_native) const {
    return (name == kEveryNative ? is_native : method_name == name) &&
           (descriptor.empty() || method_descriptor == descriptor);
  }
};

struct ClassBindings {
  std::string_view class_name;
  std::span<const Binding> methods;
};

// Each file in this folder offers its classes; bind_methods consults them all.
std::span<const ClassBindings> core_bindings();
std::span<const ClassBindings> math_bindings();
std::span<const ClassBindings> text_bindings();
std::span<const ClassBindings> string_bindings();
std::span<const ClassBindings> array_bindings();
std::span<const ClassBindings> big_integer_bindings();
std::span<const ClassBindings> unsafe_bindings();
std::span<const ClassBindings> method_handle_bindings();
std::span<const ClassBindings> perf_bindings();
std::span<const ClassBindings> missing_feature_bindings();
// And these in vm/jdk/management/.
std::span<const ClassBindings> memory_bean_bindings();
std::span<const ClassBindings> runtime_bean_bindings();
std::span<const ClassBindings> thread_bean_bindings();
std::span<const ClassBindings> diagnostic_bean_bindings();

using BindingsByClass = std::unordered_map<std::string_view, std::vector<Binding>>;
// All of those, as the running release names them, and that release's own.
const BindingsByClass& all_bindings();

// For a new class of the boot loader.
void bind_methods(Klass& klass);

// Calls `function` with the values in the argument slots, the receiver's included.
template <class Result, class... Parameters>
[[gnu::always_inline]] inline Result apply_to_slots(Result (*function)(Thread&, Parameters...),
                                                    Thread& thread, Slot* arguments) {
  constexpr auto kStartOf = [](size_t parameter) {
    constexpr std::array<int, sizeof...(Parameters)> kWidths{runtime::kSlotsOf<Parameters>...};
    int start = 0;
    for (size_t earlier = 0; earlier < parameter; ++earlier) {
      start += kWidths[earlier];
    }
    return start;
  };
  return [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return function(thread, arguments[kStartOf(kIndex)].template as<Parameters>()...);
  }
  (std::index_sequence_for<Parameters...>());
}

// kFunction is `Result (Thread&, Parameters...)`. Its Object* parameters are raw.
template <auto kFunction>
Slot as_vm_native(Thread& thread, Slot* arguments) {
  if constexpr (std::is_void_v<decltype(apply_to_slots(kFunction, thread, arguments))>) {
    apply_to_slots(kFunction, thread, arguments);
    return {};
  } else {
    return Slot::of(apply_to_slots(kFunction, thread, arguments));
  }
}

// What the intrinsic of a void method returns if it can decline.
enum class Handled : bool { kNo, kYes };

template <class T>
inline constexpr bool kIsOptional = false;
template <class T>
inline constexpr bool kIsOptional<std::optional<T>> = true;

// As for `as_vm_native`; a function that can decline returns std::optional or Handled.
template <auto kFunction>
bool as_intrinsic(Thread& thread, Slot* arguments) {
  using Result = decltype(apply_to_slots(kFunction, thread, arguments));
  if constexpr (std::is_void_v<Result>) {
    apply_to_slots(kFunction, thread, arguments);
    return true;
  } else if constexpr (std::is_same_v<Result, Handled>) {
    return apply_to_slots(kFunction, thread, arguments) == Handled::kYes;
  } else if constexpr (kIsOptional<Result>) {
    const Result result = apply_to_slots(kFunction, thread, arguments);
    if (result) {
      arguments[0] = Slot::of(*result);
    }
    return result.has_value();
  } else {
    arguments[0] = Slot::of(apply_to_slots(kFunction, thread, arguments));
    return true;
  }
}

// A native method that needs a frame.
template <auto kFunction>
constexpr Binding native(std::string_view name, std::string_view descriptor = {}) {
  return {name, descriptor, as_vm_native<kFunction>, nullptr};
}

// An intrinsic for a Java or native method. A native whose intrinsic never declines needs nothing else.
template <auto kFunction>
constexpr Binding intrinsic(std::string_view name, std::string_view descriptor = {}) {
  return {name, descriptor, nullptr, as_intrinsic<kFunction>};
}

// For a method that the fast tier has an op for.
constexpr Binding with_op(runtime::IntrinsicOp op, Binding binding) {
  binding.intrinsic_op = op;
  return binding;
}

// A native method that needs a frame only when its intrinsic declines.
template <auto kFunction, auto kIntrinsic>
constexpr Binding native_with_intrinsic(std::string_view name) {
  return {name, {}, as_vm_native<kFunction>, as_intrinsic<kIntrinsic>};
}

// For a method that comes and goes between the updates of one release.
constexpr Binding in_some_updates(Binding binding) {
  binding.is_in_every_update = false;
  return binding;
}

// For a native method through which no argument escapes.
constexpr Binding borrowing(Binding binding) {
  binding.borrows_arguments = true;
  return binding;
}

inline bool answer_no(Thread& /*thread*/) {
  return false;
}

template <auto kValue>
auto constant(Thread& /*thread*/) {
  return kValue;
}

inline void do_nothing(Thread& /*thread*/) {}

// For the registerNatives of a class whose natives are all bound here.
inline void nothing_to_register(Thread& /*thread*/) {}

}  // namespace edenvm::vm::jdk
