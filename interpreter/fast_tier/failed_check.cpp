#include "interpreter/fast_tier/failed_check.hpp"

#include "classfile/bytecode/frame_state.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

Object* exception_for_failed_check(Thread& thread, const Slot* top) {
  const Method& method = *thread.top_frame->method;
  const classfile::Instruction instruction(method.info->code.bytecode, thread.top_frame->bci());
  const Slot* operands = top - classfile::stack_effect(method.pool(), instruction).popped_slots;
  const Opcode opcode = instruction.opcode();

  const bool is_element_access = (opcode >= Opcode::kIaload && opcode <= Opcode::kSaload) ||
                                 (opcode >= Opcode::kIastore && opcode <= Opcode::kSastore);
  if (opcode >= Opcode::kIdiv && opcode <= Opcode::kLrem) {
    return runtime::new_division_by_zero(thread);
  }
  if (opcode == Opcode::kInvokestatic || opcode == Opcode::kInvokedynamic) {
    return nullptr;  // The check was on behalf of a method handle.
  }
  auto* object = operands[0].as<Object*>();
  if (object == nullptr) {
    return runtime::new_null_pointer(thread);
  }
  if (is_element_access) {
    return runtime::new_index_out_of_bounds(thread, operands[1].as<int32_t>(), runtime::array_length(object));
  }
  if (opcode == Opcode::kCheckcast) {
    Klass& wanted = *runtime::resolved_entry<Klass>(*method.file, instruction.pool_index());
    return runtime::new_class_cast(thread, runtime::klass_of(object), wanted);
  }
  return nullptr;
}

}  // namespace edenvm::interpreter
