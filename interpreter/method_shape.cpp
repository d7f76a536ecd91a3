#include "interpreter/method_shape.hpp"

#include <algorithm>
#include "classfile/bytecode/instruction.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::interpreter {

MethodShape::MethodShape(const Method& method)
    : flow(method.pool(), method.info->code),
      assigns_local(method.max_locals + 1),
      is_jump_target(flow.blocks().size() + 1) {
  is_jump_target[0] = true;
  for (const classfile::ExceptionHandler& handler : method.info->code.handlers) {
    is_jump_target[flow.block_index(handler.handler)] = true;
  }

  const classfile::Bytes bytecode = method.info->code.bytecode;
  for (Bci bci = 0; bci < bytecode.size();) {
    const classfile::Instruction instruction(bytecode, bci);
    const Opcode opcode = instruction.opcode();
    if (classfile::is_store(opcode) || opcode == Opcode::kIinc) {
      const int width = std::max(1, classfile::stack_slots(classfile::info(opcode).pops));
      std::fill_n(assigns_local.begin() + instruction.local(), width, true);
    }
    uses_monitors |= opcode == Opcode::kMonitorenter || opcode == Opcode::kMonitorexit;
    if (instruction.flow() == classfile::Flow::kJsr) {
      has_subroutine = true;
      is_jump_target[flow.block_index(bci) + 1] = true;
    }
    instruction.for_each_target([&](Bci target) {
      const classfile::BlockIndex block = flow.block_index(target);
      is_jump_target[block] = true;
      if (target <= bci) {
        has_loop = true;
        is_jump_target[block + 1] = true;  // The translator may repeat a loop's test at its end.
      }
    });
    bci = instruction.next();
  }
}

}  // namespace edenvm::interpreter
