// What a class's InnerClasses attribute says of it.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// As the source code had them, which for a nested class is not as its flags are.
int modifiers_of(Klass& klass);

}  // namespace edenvm::vm::jdk
