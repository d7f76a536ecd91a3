// Serves a Stepper's requests, from a thread that the VM does not know.
#pragma once

#include <functional>

#include "vm/options/vm_options.hpp"
#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/journals.hpp"
#include "vm/stepper/server/sources.hpp"

namespace edenvm::vm::stepper {

// The channel and the journals must live for ever.
struct SessionParts {
  Channel& channel;
  Journals& journals;
  Request start;
  Sources sources;
  bool is_source_launch;
};

// Before the VM boots. Returns what `boot` is to run to subscribe the session.
std::function<void()> start_session(SessionParts parts, const VmOptions& options);

}  // namespace edenvm::vm::stepper
