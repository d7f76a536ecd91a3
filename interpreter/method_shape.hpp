// What the translator and the escape analysis need to know of a method's bytecode as a whole.
#pragma once

#include <vector>
#include "classfile/bytecode/control_flow.hpp"
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct MethodShape {
  explicit MethodShape(const Method& method);

  classfile::ControlFlow flow;
  std::vector<bool> assigns_local;
  std::vector<bool> is_jump_target;  // By block: control can arrive other than by falling in.
  bool uses_monitors = false;
  bool has_loop = false;
  bool has_subroutine = false;
};

}  // namespace edenvm::interpreter
