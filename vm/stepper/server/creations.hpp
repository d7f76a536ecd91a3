// What the stepper knows of a creation before it happens. Four instructions *announce* theirs, so a thread
// can stop before them. All others, such as a clone, are first seen when they call the allocator.
#pragma once

#include <string>
#include <string_view>

#include "classfile/bytecode/instruction.hpp"
#include "heap/allocation/request.hpp"
#include "runtime/stack/frame.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::stepper {

using classfile::Bci;
using classfile::Opcode;
using runtime::Frame;

inline bool has_bytecode(const Frame* frame) {
  return frame != nullptr && !frame->is_entry() && !frame->method->is_native();
}

inline classfile::Instruction instruction_of(const Frame& frame) {
  return {frame.method->info->code.bytecode, frame.bci()};
}

inline bool is_creation(Opcode opcode) {
  return (opcode >= Opcode::kNew && opcode <= Opcode::kAnewarray) || opcode == Opcode::kMultianewarray;
}

inline bool is_at_creation(const Frame* frame) {
  return has_bytecode(frame) && is_creation(instruction_of(*frame).opcode());
}

// The method's instructions that create, ascending.
std::vector<Bci> creations_in(const Method& method);

// The class of what that instruction makes, as in Klass::name. It need not be loaded.
std::string class_made_at(const Method& method, Bci bci);

// Whether the request is for the result of the instruction that the thread is running. The inner arrays of a
// multianewarray are not.
bool is_announced(const Thread& thread, const heap::Request& request);

// The route, as a trace names it: of the instruction at which the thread stands, or of a request.
std::string_view via_at(const Frame& frame);
std::string_view via_of(const Thread& thread, const heap::Request& request);

// "A java.lang.Integer is about to be made by `new`, for boxing in Main.main:12."
std::string describe_creation(const Thread& thread, std::string_view class_name, std::string_view via);

}  // namespace edenvm::vm::stepper
