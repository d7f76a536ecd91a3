// Moves types to and from the operand stack and the locals of the frame that is being verified
// (JVMS 4.10.1.4, 4.10.1.7), and rejects a move that does not fit.
#pragma once

#include "classfile/verification/method_context.hpp"

namespace edenvm::classfile::verification {

class Operands {
 public:
  explicit Operands(MethodContext& context)
      : context_(context), stack_(context.frame.stack), locals_(context.frame.locals) {}

  void push(Type type) {
    push_slot(type);
    if (type.takes_two_slots()) {
      push_slot(kUpperHalf);
    }
  }

  void push_slot(Type type) {
    require(stack_.size() < context_.code().max_stack, "Operand stack overflow");
    stack_.push_back(type);
  }

  Type pop_slot() {
    require(!stack_.empty(), "Operand stack underflow");
    const Type type = stack_.back();
    stack_.pop_back();
    return type;
  }

  // Pops a value of any type.
  Type pop() {
    const Type top = pop_slot();
    return top == kUpperHalf ? pop_slot() : top;
  }

  // Returns the value's own type.
  Type pop(Type expected) {
    const Type found = pop();
    expect(found, expected);
    return found;
  }

  // It may be uninitialised.
  Type pop_reference() {
    const Type found = pop();
    expect(found.is_reference(), found, "a reference");
    return found;
  }

  void expect(Type found, Type expected) const {
    if (!context_.types.is_assignable(found, expected)) [[unlikely]] {
      expect(false, found, context_.types.describe(expected));
    }
  }

  void expect(bool condition, Type found, std::string_view expected) const {
    if (!condition) [[unlikely]] {
      reject("{} needs {} on the stack, but finds {}", mnemonic(), expected, context_.types.describe(found));
    }
  }

  // `letter` is the opcode table's.
  Type local(uint16_t index, char letter) const {
    const Type found = locals_[index];
    if (letter == 'L' ? !found.is_reference() : found != primitive_type(letter)) [[unlikely]] {
      reject("{} needs {} in local {}, but finds {}", mnemonic(),
             letter == 'L' ? "a reference" : context_.types.describe(primitive_type(letter)), index,
             context_.types.describe(found));
    }
    return found;
  }

  // A long or double that loses its upper half is gone. An upper half that stays behind is of no use.
  void set_local(uint16_t index, Type type) {
    if (index > 0 && locals_[index - 1].takes_two_slots()) {
      locals_[index - 1] = kTop;
    }
    locals_[index] = type;
    if (type.takes_two_slots()) {
      locals_[index + 1] = kUpperHalf;
    }
    context_.has_changed_locals = true;
  }

 private:
  std::string_view mnemonic() const { return info(context_.instruction_at(context_.bci).opcode()).mnemonic; }

  MethodContext& context_;
  std::vector<Type>& stack_;
  std::vector<Type>& locals_;
};

}  // namespace edenvm::classfile::verification
