// Shares out the address space of a process that has only a limited amount. The heap and the class space
// reserve all that they may ever need when the VM starts, so their defaults must leave room for the rest.
#pragma once

#include <cstddef>

namespace edenvm::heap {

// The lower of `ulimit -v` and `ulimit -d`, since a reservation counts against both. SIZE_MAX for no limit.
size_t address_space_limit();

// The most that the heap's largest size may default to.
size_t heap_share_of(size_t address_space, bool uses_handles);
size_t class_space_share_of(size_t address_space);

}  // namespace edenvm::heap
