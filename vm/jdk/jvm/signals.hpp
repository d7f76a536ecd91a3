// Hands the process's signals to jdk.internal.misc.Signal, and answers SIGQUIT with a thread dump.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Keeps SIGPIPE and SIGXFSZ from ending the process and, unless -Xrs is given, starts the thread "Signal
// Dispatcher". Signals that came earlier are not lost.
void start_signal_dispatcher(Thread& thread);

// `filter` sees each SIGQUIT first, on the dispatcher's thread. If it returns true the signal was meant for
// it, and no threads are dumped. Before the dispatcher starts.
void set_quit_filter(bool (*filter)(Thread& dispatcher));

}  // namespace edenvm::vm::jdk
