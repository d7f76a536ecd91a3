// Undoes what a process inherits from its parent and a Java program does not expect, as HotSpot does.
#pragma once

namespace edenvm::vm::process {

// Raises the soft limit of open files to the hard one. Servers count on more than the usual 1,024.
void raise_open_file_limit();

// Unblocks, for the calling thread, the signals that report its faults. With `also_shutdown` it unblocks
// those that run the shutdown hooks too.
void unblock_signals(bool also_shutdown);

}  // namespace edenvm::vm::process
