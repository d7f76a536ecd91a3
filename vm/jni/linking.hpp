// Ties native methods to their C functions (JVMS 5.6), by name or through RegisterNatives.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jni {

// Searches the libraries of the method's loader and remembers the answer. May collect. Throws
// UnsatisfiedLinkError.
void* link_native_method(Thread& thread, Method& method);

}  // namespace edenvm::vm::jni
