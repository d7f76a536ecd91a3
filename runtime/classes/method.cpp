#include "runtime/classes/method.hpp"

#include <algorithm>

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

void Method::declare(Klass& declaring_class, std::string_view method_name, std::string_view method_descriptor,
                     uint16_t method_flags) {
  owner = &declaring_class;
  name = method_name;
  descriptor = method_descriptor;
  flags = method_flags;
  argument_slots = classfile::parameter_slots(descriptor) + (is_static() ? 0 : 1);
  max_locals = info == nullptr ? argument_slots : std::max(argument_slots, info->code.max_locals);
  return_type = classfile::basic_type(classfile::return_descriptor(descriptor));
  if (is_native()) {
    kind = MethodKind::kNative;
  } else if (is_abstract()) {
    kind = MethodKind::kAbstract;
  }
}

Method& Method::newest() {
  Method* method = this;
  while (method->successor != nullptr) {
    method = method->successor;
  }
  return *method;
}

int Method::line_number(Bci bci) const {
  constexpr int kNativeLine = -2;
  return is_native() ? kNativeLine : classfile::line_number(pool(), info->code, bci);
}

std::string Method::external_name() const {
  return classfile::source_method_name(owner->external_name() + "." + std::string(name), descriptor);
}

}  // namespace edenvm::runtime
