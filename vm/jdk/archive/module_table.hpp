// What the VM itself knows of the named modules: their packages, what they read and what they export.
//
//   modules   count, and for each its name, version, location and whether it is open
//   links     for each module those that it reads, then its packages, each with the modules that may use it
#pragma once

#include <span>

#include "runtime/classes/module.hpp"
#include "vm/jdk/archive/stream.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk::archive {

void write_modules(Output& output, std::span<runtime::Module* const> modules);

// Defines them. Their java.lang.Module objects are in the array `objects`, from `first` on. Never collects.
void read_modules(Input& input, Object* objects, size_t first);

}  // namespace edenvm::vm::jdk::archive
