// -XX:+VerifyBindings. It reads the JDK's class files and runs nothing, so it works where the boot would
// fail.
#pragma once

namespace edenvm::vm::jdk {

// Throws BootError, with a line for each field, method, intrinsic or routed native that the JDK lacks.
void verify_bindings();

}  // namespace edenvm::vm::jdk
