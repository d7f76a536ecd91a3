// Gives loaded classes new files. A class keeps its Klass, its mirror, its fields and its objects, and gets
// new Methods. Each old Method stays as it is for the frames that are running it and the stack traces that
// name it, and passes later calls on to its successor.
#pragma once

#include <jvmti.h>

#include <optional>
#include <span>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::agents {

// Thrown when a request cannot be granted.
struct Refusal {
  jvmtiError error;
};

struct Redefinition {
  Klass& klass;                           // The caller keeps it loaded.
  std::optional<classfile::Bytes> bytes;  // None for a retransformation.
};

inline bool is_modifiable(const Klass& klass) {
  return klass.file != nullptr && !klass.is_hidden;
}

// Changes all of the classes or none. Throws Refusal and JavaException.
void redefine_classes(Thread& thread, std::span<const Redefinition> redefinitions);

}  // namespace edenvm::vm::agents
