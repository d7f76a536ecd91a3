// Defines a JVM_* function that the JDK's libraries must find, but that only throws
// UnsupportedOperationException.
#pragma once

#include <cstdint>
#include <string_view>

#include "vm/jni/environment.hpp"

namespace edenvm::vm::jdk {

// Leaves the exception pending. Zero serves as null, false or 0, whichever the caller expects.
intptr_t refuse_function(std::string_view function);

// The C calling convention lets a function ignore its arguments.
#define EDENVM_UNSUPPORTED(name)   \
  EDENVM_EXPORT intptr_t name() {  \
    return refuse_function(#name); \
  }

// The same for one that is never reached, because its native method has a binding.
#define EDENVM_BOUND_INSTEAD(name) EDENVM_UNSUPPORTED(name)

}  // namespace edenvm::vm::jdk
