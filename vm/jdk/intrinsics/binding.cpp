#include "vm/jdk/intrinsics/binding.hpp"

namespace edenvm::vm::jdk {
namespace {

// A binding whose method this update of the JDK lacks is simply not used.
void bind(Klass& klass, const Binding& binding) {
  for (Method& method : klass.methods) {
    const bool has_name =
        binding.name == Binding::kEveryNative ? method.is_native() : method.name == binding.name;
    if (has_name && (binding.descriptor.empty() || method.descriptor == binding.descriptor)) {
      method.vm_native = method.is_native() ? binding.vm_native : nullptr;
      method.intrinsic = binding.intrinsic;
      method.borrows_arguments = binding.borrows_arguments;
      method.intrinsic_op = binding.intrinsic_op;
    }
  }
}

}  // namespace

void bind_methods(Klass& klass) {
  for (const std::span<const ClassBindings> classes :
       {core_bindings(), math_bindings(), text_bindings(), string_bindings(), array_bindings(),
        big_integer_bindings(), unsafe_bindings(), method_handle_bindings(), perf_bindings(),
        missing_feature_bindings(), memory_bean_bindings(), runtime_bean_bindings(),
        diagnostic_bean_bindings(), thread_bean_bindings()}) {
    for (const ClassBindings& bindings : classes) {
      if (bindings.class_name != klass.name) {
        continue;
      }
      for (const Binding& binding : bindings.methods) {
        bind(klass, binding);
      }
    }
  }
}

}  // namespace edenvm::vm::jdk
