// Lets the program of a repeatable run attach to its own VM, or to another.
//
// The JDK signals the target, and then sleeps and looks for the socket until ten seconds have passed. On the
// virtual clock those would be over before the signal had arrived.
#pragma once

namespace edenvm::vm::attach {

// Makes the JDK's method that sends the signal wait for the socket too. Before a second thread starts.
void await_sockets_in_real_time();

}  // namespace edenvm::vm::attach
