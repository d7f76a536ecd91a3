// The releases of the JDK that edenvm runs on. Each has a folder here, and builds on the one before where it
// can.
#pragma once

#include "vm/jdk/release.hpp"

namespace edenvm::vm::jdk {

// The number must be one that options/java_home.cpp accepts. Exported for `edenvm layout`.
[[gnu::visibility("default")]] const Release& release_numbered(int number);

}  // namespace edenvm::vm::jdk
