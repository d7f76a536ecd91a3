// By which route an object is made, as traces and the stepper name it.
#pragma once

#include "heap/allocation/request.hpp"
#include "runtime/classes/klass.hpp"
#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

// Reflection generates a class for a constructor that it calls often, and at once for deserialization. The
// first instruction of its method is the `new` that does the work; any other makes an exception.
inline Via via_of_new(runtime::Location location) {
  const runtime::Klass& holder = *location.method->owner;
  if (!holder.skips_access_checks || location.bci != 0) {
    return Via::kNew;
  }
  if (holder.name.starts_with("jdk/internal/reflect/GeneratedSerializationConstructorAccessor")) {
    return Via::kDeserialization;
  }
  return holder.name.starts_with("jdk/internal/reflect/GeneratedConstructorAccessor") ? Via::kReflection
                                                                                      : Via::kNew;
}

// For `new`, the function above knows better.
inline Via via_of(heap::Creator creator) {
  switch (creator) {
    case heap::Creator::kNew:
    case heap::Creator::kSlowNew: return Via::kNew;
    case heap::Creator::kArray: return Via::kArray;
    case heap::Creator::kClone: return Via::kClone;
    case heap::Creator::kReflection: return Via::kReflection;
    case heap::Creator::kDeserialization: return Via::kDeserialization;
    case heap::Creator::kJni: return Via::kJni;
    case heap::Creator::kRuntime: break;
  }
  return Via::kVm;
}

}  // namespace edenvm::vm::trace
