// Reads a frame's locals and operands for people. A slot carries no type, so the types come from dataflow
// over the bytecode, and the names from the LocalVariableTable.
#pragma once

#include <memory>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct TypedSlot {
  uint16_t index;
  // A letter of OpcodeInfo, or for a named local its declared descriptor.
  std::string_view descriptor;
  Slot value;
  bool is_dead = false;  // A reference that no path reads again. It is zero if the collector ignores it.
  std::string_view name = {};
};

// Only while no thread runs. The frames must be the switch tier's. Throws classfile::FormatError.
class FrameReader {
 public:
  FrameReader();
  ~FrameReader();

  // Leaves out those that hold nothing here.
  std::vector<TypedSlot> locals(Frame& frame);
  // From the bottom up. Those from `callee_locals` on are arguments, and belong to the callee.
  std::vector<TypedSlot> operands(Frame& frame, const Slot* callee_locals);

  void forget_unloaded_classes();

 private:
  class MethodTypes;

  MethodTypes& types_of(const Method& method);
  std::vector<TypedSlot> unnamed_locals(Frame& frame);

  std::unordered_map<const Method*, std::unique_ptr<MethodTypes>> methods_;
};

}  // namespace edenvm::interpreter
