// Links and initialises classes (JVMS 5.4, 5.5).
#pragma once

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

void link_class(Thread& thread, Klass& klass);

void initialize_class(Thread& thread, Klass& klass);

// Returns once `klass` is initialised, or is being initialised by this very thread.
inline void ensure_initialized(Thread& thread, Klass& klass) {
  if (!klass.is_initialized()) [[unlikely]] {
    initialize_class(thread, klass);
  }
}

}  // namespace edenvm::runtime
