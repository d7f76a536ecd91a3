// The two files through which a tool finds the VM. The tool makes an empty `.attach_pidPID` and sends
// SIGQUIT, and the VM answers by making the Unix socket `/tmp/.java_pidPID`.
#pragma once

#include <sys/types.h>

namespace edenvm::vm::attach {

// Whether the tool's file is in the working folder or in /tmp, and belongs to this user or to root.
bool is_tool_waiting();

bool has_socket(pid_t process);
// Replaces any earlier socket. The file is removed when the process exits or crashes. Throws
// std::system_error.
void open_socket();
// Safe in a signal handler.
void remove_socket();

// Blocks until a tool connects, and returns the descriptor of the connection. For one thread only, after
// `open_socket`.
int accept_tool();

}  // namespace edenvm::vm::attach
