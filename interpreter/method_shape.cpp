#include "interpreter/method_shape.hpp"

#include <algorithm>
#include "classfile/bytecode/instruction.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::Flow;
using classfile::Instruction;

// Whether `test` is short, and leaves the loop that `jump` closes.
bool is_short_test(const classfile::BasicBlock& test, Instruction jump, classfile::Bytes bytecode) {
  constexpr Bci kLongestTest = 24;
  const Instruction branch(bytecode, test.last);
  return jump.flow() == Flow::kGoto && test.end - test.start <= kLongestTest &&
         branch.flow() == Flow::kBranch && branch.target() > jump.bci();
}

}  // namespace

MethodShape::MethodShape(const Method& method)
    : flow(method.pool(), method.info->code),
      assigns_local(method.max_locals + 1),
      is_head(flow.blocks().size()),
      repeats_test(flow.blocks().size()) {
  const classfile::Bytes bytecode = method.info->code.bytecode;
  for (Bci bci = 0; bci < bytecode.size();) {
    const Instruction instruction(bytecode, bci);
    const Opcode opcode = instruction.opcode();
    if (classfile::is_store(opcode) || opcode == Opcode::kIinc) {
      const int width = std::max(1, classfile::stack_slots(classfile::info(opcode).pops));
      std::fill_n(assigns_local.begin() + instruction.local(), width, true);
    }
    uses_monitors |= opcode == Opcode::kMonitorenter || opcode == Opcode::kMonitorexit;
    has_subroutine |= instruction.flow() == Flow::kJsr;
    instruction.for_each_target([&](Bci target) {
      if (target <= bci) {
        const classfile::BlockIndex head = flow.block_index(target);
        is_head[head] = true;
        if (is_short_test(flow.blocks()[head], instruction, bytecode)) {
          repeats_test[flow.block_index(bci)] = true;
          is_head[head + 1] = true;
        }
      }
    });
    bci = instruction.next();
  }
  if (has_subroutine) {
    is_head.assign(is_head.size(), true);
  }
}

}  // namespace edenvm::interpreter
