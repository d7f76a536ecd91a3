// Verifies a class's bytecode when it is linked (JVMS 5.4.1).
#pragma once

#include "runtime/types.hpp"

namespace edenvm::runtime {

// Does nothing for a class that the options exempt. May load classes. Throws VerifyError or another
// LinkageError.
void verify_class(Thread& thread, LoadedFile& file);

}  // namespace edenvm::runtime
