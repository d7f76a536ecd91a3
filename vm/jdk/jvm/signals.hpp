// Hands the process's signals to jdk.internal.misc.Signal, and answers SIGQUIT with a thread dump.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Keeps SIGPIPE and SIGXFSZ from ending the process and, unless -Xrs is given, starts the thread "Signal
// Dispatcher". Signals that came earlier are not lost.
void start_signal_dispatcher(Thread& thread);

}  // namespace edenvm::vm::jdk
