// java.lang.invoke.MemberName, the library's name for a field or method. A resolved one holds the Field* or
// Method* in an injected field.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass member_name_class;
extern JdkField<void*> member_target;

// Makes `member_name` stand for `method`, as a stack frame's does; its name and type are filled on demand.
// Does not collect.
void set_member_method(Object* member_name, Method& method);

inline Method& member_method(Object* member_name) {
  return *static_cast<Method*>(member_target.get(member_name));
}

}  // namespace edenvm::vm::jdk
