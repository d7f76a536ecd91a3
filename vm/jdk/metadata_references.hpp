// Three kinds of object keep classes alive through the VM's own memory: a class loader, the mirror of a
// hidden class, and a throwable, whose stack trace names methods.
#pragma once

#include "heap/host.hpp"

namespace edenvm::vm::jdk {

// See heap::Host::visit_metadata_of.
void visit_metadata_of(heap::Object* object, heap::RootVisitor& visitor);

}  // namespace edenvm::vm::jdk
