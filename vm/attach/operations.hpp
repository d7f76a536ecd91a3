// The operations that a tool can ask for.
#pragma once

#include "vm/attach/messages.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {

// On the current thread, which is running. May collect and run Java code. Any failure becomes the reply.
Reply perform(Thread& thread, const Request& request);

}  // namespace edenvm::vm::attach
