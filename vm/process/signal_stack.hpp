// Memory that is set aside for reporting a crash.
#pragma once

#include <cstddef>

namespace edenvm::vm::process {

// Null if there is no room. The pages cost no memory until they are written.
void* map_untouched(size_t bytes);

// A thread that has used up its stack needs another one to report that. These two are for the calling thread,
// and leave alone a signal stack that the host has given it.
void add_signal_stack();
void remove_signal_stack();

}  // namespace edenvm::vm::process
