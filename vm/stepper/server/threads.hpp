// What the stepper shows of a thread. The thread is the caller's own, or stopped.
#pragma once

#include <string>
#include <vector>

#include "runtime/stack/frame.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::stepper {

// A thread that is being attached has no object at first, and then one without a name. These give 0 and "".
int64_t id_of(const Thread& thread);
std::string name_of(const Thread& thread);
// As Thread.State spells it.
std::string state_of(const Thread& thread);

// Innermost first. The thread's frames must have been deoptimised.
std::vector<runtime::Frame*> method_frames(const Thread& thread);

}  // namespace edenvm::vm::stepper
