// Verification by type checking (JVMS 4.10.1). Wherever paths meet, the StackMapTable declares a frame, and
// each path must bring one that is assignable to it. So one pass in bytecode order is enough.
#include <algorithm>

#include "classfile/verification/method_verifiers.hpp"
#include "classfile/verification/stack_map.hpp"

namespace edenvm::classfile::verification {
namespace {

class TypeChecker {
 public:
  explicit TypeChecker(MethodContext& context) : context_(context), frame_(context.frame), map_(context) {}

  // JVMS 4.10.1.6, mergedCodeIsTypeSafe.
  void run() {
    auto declared = map_.entries().begin();
    bool falls_through = true;
    for (Bci bci = 0; bci < context_.code().bytecode.size();) {
      context_.bci = bci;
      if (declared != map_.entries().end() && declared->bci == bci) {
        if (falls_through) {
          check_frame(*declared, frame_.stack, frame_.is_this_uninitialized);
        }
        adopt(*declared++);
      } else {
        require(falls_through, "The StackMapTable has no frame for code that follows a jump");
      }
      const Instruction instruction = context_.instruction_at(bci);
      check(instruction);
      falls_through = instruction.falls_through();
      bci = instruction.next();
    }
    require(!falls_through, "Control falls off the end of the code");
  }

 private:
  void check(Instruction instruction) {
    require(instruction.flow() != Flow::kJsr && instruction.flow() != Flow::kRet,
            "jsr and ret are not allowed after class-file version 50");
    context_.check_operands(instruction);
    const bool was_this_uninitialized = frame_.is_this_uninitialized;
    check_handlers(was_this_uninitialized);
    execute(context_, instruction);
    // A constructor that throws may have initialised its object or not, so a handler must allow for both.
    if (instruction.opcode() == Opcode::kInvokespecial) {
      check_handlers(was_this_uninitialized);
    }
    instruction.for_each_target(
        [&](Bci target) { check_frame(frame_at(target), frame_.stack, frame_.is_this_uninitialized); });
  }

  // JVMS 4.10.1.6, instructionSatisfiesHandlers. A handler is satisfied until the locals change.
  void check_handlers(bool is_this_uninitialized) {
    const Bci bci = context_.bci;
    if (context_.caught.empty() || (!context_.has_changed_locals && bci < next_handler_start_)) {
      return;
    }
    context_.spend(context_.caught.size());
    context_.has_changed_locals = false;
    next_handler_start_ = context_.code().bytecode.size();
    const Type* caught = context_.caught.data();
    for (const ExceptionHandler& handler : context_.code().handlers) {
      if (bci < handler.start) {
        next_handler_start_ = std::min(next_handler_start_, handler.start);
      } else if (bci < handler.end) {
        check_frame(frame_at(handler.handler), {caught, 1}, is_this_uninitialized);
      }
      ++caught;
    }
  }

  const StackMap::Entry& frame_at(Bci target) const {
    const StackMap::Entry* entry = map_.find(target);
    if (entry == nullptr) {
      reject("Control goes to offset {}, for which the StackMapTable has no frame", static_cast<int>(target));
    }
    return *entry;
  }

  // JVMS 4.10.1.4, frameIsAssignable.
  void check_frame(const StackMap::Entry& declared, std::span<const Type> stack, bool is_this_uninitialized) {
    if (stack.size() != declared.stack.size) {
      reject("The stack has {} slots, but the frame at offset {} declares {}", stack.size(), declared.bci,
             declared.stack.size);
    }
    check_slots("Local", frame_.locals, map_.types(declared.locals), declared.bci);
    check_slots("Stack slot", stack, map_.types(declared.stack), declared.bci);
    if (is_this_uninitialized && !declared.is_this_uninitialized) {
      reject("The frame at offset {} forgets that this is uninitialised", declared.bci);
    }
  }

  void check_slots(const char* noun, std::span<const Type> found, std::span<const Type> declared, Bci bci) {
    TypeSystem& types = context_.types;
    context_.spend(declared.size());
    for (size_t index = 0; index < declared.size(); ++index) {
      if (!types.is_assignable(found[index], declared[index])) {
        reject("{} {} holds {}, but the frame at offset {} declares {}", noun, index,
               types.describe(found[index]), bci, types.describe(declared[index]));
      }
    }
  }

  void adopt(const StackMap::Entry& declared) {
    const std::span<const Type> stack = map_.types(declared.stack);
    context_.spend(frame_.locals.size());
    std::fill(std::ranges::copy(map_.types(declared.locals), frame_.locals.begin()).out, frame_.locals.end(),
              kTop);
    frame_.stack.assign(stack.begin(), stack.end());
    frame_.is_this_uninitialized = declared.is_this_uninitialized;
    context_.has_changed_locals = true;
  }

  MethodContext& context_;
  Frame& frame_;
  const StackMap map_;
  Bci next_handler_start_ = 0;
};

}  // namespace

void check_types(MethodContext& context) {
  context.check_handlers();
  context.check_local_variable_ranges();
  TypeChecker(context).run();
}

}  // namespace edenvm::classfile::verification
