// Java agents (java.lang.instrument). The JDK's own libinstrument loads an agent's jar and talks to its Java
// code; this folder gives that library the part of JVMTI that it needs. See docs/agents.md.
#pragma once

#include <string>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::agents {

// Before the class library starts: offers JVMTI, and has libinstrument read the jar of each -javaagent.
// Throws BootError.
void prepare_agents(Thread& thread);
// Once it has started: runs their `premain` methods.
void start_agents(Thread& thread);

// Loads an agent into the running VM, and returns libinstrument's status, which is zero for success. Throws
// JavaException or BootError if that library cannot be used.
int attach_agent(Thread& thread, const std::string& jar_and_options);

}  // namespace edenvm::vm::agents
