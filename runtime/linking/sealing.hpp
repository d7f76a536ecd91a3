// Whether a sealed class or interface permits a subtype (JVMS 5.3.5).
#pragma once

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// Throws IncompatibleClassChangeError if `super` does not permit `klass`.
void check_sealing(Thread& thread, Klass& klass, Klass& super);

}  // namespace edenvm::runtime
