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
  // By block. A *head* is one that a jump leads back to, or any block of a method with subroutines.
  std::vector<bool> is_head;
  // By block: it ends by going back to a loop's short test, which the translator may repeat in its place.
  std::vector<bool> repeats_test;
  bool uses_monitors = false;
  bool has_subroutine = false;
};

}  // namespace edenvm::interpreter
