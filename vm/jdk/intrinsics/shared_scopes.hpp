// Closing memory that several threads share, in the foreign memory API.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// The library has marked the scope as closed, and frees its memory next. Each access checks that mark first,
// so this only has to outlast the accesses that are under way. It cannot fail, and so returns true.
bool close_shared_scope(Thread& thread);

}  // namespace edenvm::vm::jdk
