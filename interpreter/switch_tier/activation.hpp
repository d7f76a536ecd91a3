// The switch tier's view of the running frame: the next byte of code, the locals and the operand stack. All
// of it is inlined into the switch, so that it lives in registers.
//
// The collector reads a frame as it was *before* the current instruction. So a handler that may collect does
// that first, and only then takes references off the stack or writes to it.
#pragma once

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/types.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

// For the handlers, which take the Activation by reference and must not force it into memory.
#define EDENVM_HANDLER [[gnu::always_inline]] inline

namespace edenvm::interpreter {

struct Activation {
  Thread& thread;
  Frame* frame = nullptr;
  const uint8_t* code = nullptr;
  const uint8_t* next_byte = nullptr;
  Slot* locals = nullptr;
  Slot* top = nullptr;  // The first free slot.

  // Takes over the thread's top frame, as frames.hpp describes.
  EDENVM_HANDLER void resume(Slot* stack_top) {
    top = stack_top;
    frame = thread.top_frame;
    code = method().bytecode();
    next_byte = code + frame->bci();
    locals = frame->locals();
  }

  EDENVM_HANDLER Method& method() const { return *frame->method; }
  EDENVM_HANDLER Klass& current_class() const { return *method().owner; }
  EDENVM_HANDLER runtime::LoadedFile& class_file() const { return *method().file; }
  EDENVM_HANDLER Bci bci() const { return frame->position; }
  EDENVM_HANDLER classfile::Instruction instruction() const { return {method().info->code.bytecode, bci()}; }

  // The code.

  EDENVM_HANDLER Opcode begin_instruction() {
    frame->position = next_byte - code;
    return Opcode{read_u8()};
  }

  EDENVM_HANDLER uint8_t read_u8() { return *next_byte++; }

  EDENVM_HANDLER uint16_t read_u16() {
    next_byte += 2;
    return classfile::read_u16(next_byte - 2);
  }

  EDENVM_HANDLER int8_t read_i8() { return static_cast<int8_t>(read_u8()); }
  EDENVM_HANDLER int16_t read_i16() { return static_cast<int16_t>(read_u16()); }
  EDENVM_HANDLER CpIndex read_pool_index() { return CpIndex{read_u16()}; }

  // The operand stack.

  template <class T>
  EDENVM_HANDLER void push(T value) {
    push_slots(Slot::of(value), runtime::kSlotsOf<T>);
  }

  template <class T>
  EDENVM_HANDLER T pop() {
    return pop_slots(runtime::kSlotsOf<T>).template as<T>();
  }

  EDENVM_HANDLER void push_slots(Slot value, int width) {
    *top = value;
    top += width;
  }

  EDENVM_HANDLER Slot pop_slots(int width) {
    top -= width;
    return *top;
  }

  EDENVM_HANDLER Object* peek_object(int slots_down = 1) const { return top[-slots_down].as<Object*>(); }

  // Locals. A slot is copied whatever it holds, so only the width matters.

  EDENVM_HANDLER void load(size_t index, int width) { push_slots(locals[index], width); }
  EDENVM_HANDLER void store(size_t index, int width) { locals[index] = pop_slots(width); }

  // Copies the top `count` slots to below the `skipped` slots under them: every form of dup.
  EDENVM_HANDLER void duplicate(int count, int skipped) {
    for (int moved = 1; moved <= count + skipped; ++moved) {
      top[count - moved] = top[-moved];
    }
    for (int copied = 0; copied < count && skipped > 0; ++copied) {
      top[copied - count - skipped] = top[copied];
    }
    top += count;
  }

  // Replaces the operands of `operation` with its result.
  template <class Result, class Operand>
  EDENVM_HANDLER void apply(Result (*operation)(Operand)) {
    push(operation(pop<Operand>()));
  }

  template <class Result, class Left, class Right>
  EDENVM_HANDLER void apply(Result (*operation)(Left, Right)) {
    const auto right = pop<Right>();
    const auto left = pop<Left>();
    push(operation(left, right));
  }
};

}  // namespace edenvm::interpreter
