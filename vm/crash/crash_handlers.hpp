// Notices every way in which the process can crash, and has it reported: fatal signals, exhausted native
// memory and uncaught C++ exceptions. docs/crashes.md describes the result.
#pragma once

#include <csignal>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm::crash {

// `options` must live for ever. A signal that has a handler already is passed on to that one.
void install_crash_handlers(const VmOptions& options);
bool is_crash_handler(sighandler_t handler);

}  // namespace edenvm::vm::crash
