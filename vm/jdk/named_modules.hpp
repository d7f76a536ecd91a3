// The named modules that the library has defined to the VM, in all loaders. Thread-safe; nothing collects.
#pragma once

#include <vector>

#include "runtime/classes/module.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Ties a module to its java.lang.Module, unchecked. The runtime has had java.base since its first class, so
// that one is only completed.
runtime::Module& add_named_module(runtime::Module described, Object* object);

// With java.base first.
std::vector<runtime::Module*> named_modules();

}  // namespace edenvm::vm::jdk
