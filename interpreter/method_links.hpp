// How a call through a method handle or a call site reaches a real method. On the way it passes *links*:
// methods without a frame, which only choose the next method and pass their arguments on.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// What a MemberName names, and the lambda form that a method handle runs.
Method& target_of_member(Object* member_name);
Method& entry_of_handle(Object* method_handle);

// Follows links (see MethodKind) to the method that runs. Null when a receiver is
// null or a dispatch entry is still empty; the arguments are then as they were.
Method* try_follow_links(Method& method, Slot* arguments);
Method& follow_links(Thread& thread, Method& method, Slot* arguments);

}  // namespace edenvm::interpreter
