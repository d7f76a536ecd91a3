// Passes the references that collections have cleared to the library's thread "Reference Handler".
#pragma once

namespace edenvm::vm::jdk {

// After a collection that leaves references pending. The world may still be stopped.
void notify_reference_handler();

}  // namespace edenvm::vm::jdk
