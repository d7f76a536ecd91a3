#include "vm/jdk/intrinsics/binding.hpp"

#include "vm/jdk/release.hpp"

namespace edenvm::vm::jdk {
namespace {

BindingsByClass gather_bindings() {
  BindingsByClass gathered;
  for (const std::span<const ClassBindings> classes :
       {core_bindings(), math_bindings(), text_bindings(), string_bindings(), array_bindings(),
        big_integer_bindings(), unsafe_bindings(), method_handle_bindings(), perf_bindings(),
        missing_feature_bindings(), memory_bean_bindings(), runtime_bean_bindings(),
        diagnostic_bean_bindings(), thread_bean_bindings()}) {
    for (const ClassBindings& bindings : classes) {
      for (const Binding& binding : bindings.methods) {
        for (const MemberName& form :
             present_forms_of({bindings.class_name, binding.name, binding.descriptor})) {
          Binding& added = gathered[form.owner].emplace_back(binding);
          added.name = form.name;
          added.descriptor = form.descriptor;
        }
      }
    }
  }
  for (const ClassBindings& bindings : release().bindings()) {
    std::vector<Binding>& known = gathered[bindings.class_name];
    known.insert(known.end(), bindings.methods.begin(), bindings.methods.end());
  }
  return gathered;
}

// A binding whose method this update of the JDK lacks is not used. -XX:+VerifyBindings reports it.
void bind(Klass& klass, const Binding& binding) {
  for (Method& method : klass.methods) {
    if (binding.matches(method.name, method.descriptor, method.is_native())) {
      method.vm_native = method.is_native() ? binding.vm_native : nullptr;
      method.intrinsic = binding.intrinsic;
      method.borrows_arguments = binding.borrows_arguments;
      method.intrinsic_op = binding.intrinsic_op;
    }
  }
}

}  // namespace

const BindingsByClass& all_bindings() {
  static const auto& bindings = *new BindingsByClass(gather_bindings());  // Daemon threads outlive main.
  return bindings;
}

void bind_methods(Klass& klass) {
  if (const auto found = all_bindings().find(klass.name); found != all_bindings().end()) {
    for (const Binding& binding : found->second) {
      bind(klass, binding);
    }
  }
}

}  // namespace edenvm::vm::jdk
