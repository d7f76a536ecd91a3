// Which slots of a frame hold references, found by dataflow over the method's bytecode. As in HotSpot's
// interpreter, a local keeps its object until it is overwritten, whether or not anything will read it. Only
// in a method with subroutines is such a *dead* local left out.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// The state before an instruction runs. Indices ascend; a long or double takes two slots.
struct ReferenceMap {
  std::span<const uint16_t> locals;
  std::span<const uint16_t> stack;  // Counted from the bottom of the operand stack.
};

// Not thread-safe: maps are computed when first asked for, and kept. The pool and the bytecode must outlive
// it.
class ReferenceMaps {
 public:
  // Throws FormatError for bytecode that cannot be analysed.
  ReferenceMaps(const ConstantPool& pool, const MethodInfo& method);
  ~ReferenceMaps();

  // Inside a subroutine the answer depends on which jsr called it, so the frame's slots are consulted for
  // return addresses. A return address is stored as the bytecode index that follows its jsr. An instruction
  // that no path reaches has an empty map.
  ReferenceMap at(Bci bci, const uint64_t* locals, const uint64_t* stack);
  // Whether no path from `bci` reads the reference that `local` holds.
  bool is_dead(uint16_t local, Bci bci);

 private:
  class Analysis;
  std::unique_ptr<Analysis> analysis_;
};

}  // namespace edenvm::classfile
