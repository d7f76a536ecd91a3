// Integer, Double and the other boxes.
#pragma once

#include <optional>

#include "runtime/linking/resolver.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// A new box, never a cached one. A reference gives itself, and void null. May collect.
Object* box(Thread& thread, Slot value, BasicType type);

// Nothing when `object` is null or no box.
std::optional<runtime::Constant> unbox(Object* object);

// The identity or a widening primitive conversion (JLS 5.1.2); nothing when there is none.
std::optional<Slot> widen(runtime::Constant from, BasicType to);

}  // namespace edenvm::vm::jdk
