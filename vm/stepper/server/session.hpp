// Serves a Stepper's requests, from a thread that the VM does not know.
#pragma once

#include <functional>

#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/sources.hpp"

namespace edenvm::vm::stepper {

// Before the VM boots. Returns what `boot` is to run to subscribe the session.
std::function<void()> start_session(Sources sources, bool is_source_launch, Channel& channel);

}  // namespace edenvm::vm::stepper
