// The points at which the switch tier can be watched. heap/allocation/observer.hpp has those between
// `initialized` and `pushed`.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// Watches nothing and compiles to nothing.
struct NoObserver {
  // The top frame's position is the instruction.
  void before_instruction(Opcode /*opcode*/) {}

  // Inside `new`, also when the class was resolved or initialised long ago.
  void resolved(Klass& /*klass*/) {}
  void initialized(Klass& /*klass*/) {}
  // No collection may run here: the frame's reference map does not have the object yet.
  void pushed(Object* /*object*/) {}
};

}  // namespace edenvm::interpreter
