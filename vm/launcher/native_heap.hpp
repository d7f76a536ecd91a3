// Prepares malloc for a process that is about to load classes. Only the launcher does so: a program that
// embeds the VM keeps its own settings.
#pragma once

namespace edenvm::vm::launcher {

// Call it before a second thread starts. It changes nothing but speed, and so ignores every failure.
void prepare_native_heap();

}  // namespace edenvm::vm::launcher
