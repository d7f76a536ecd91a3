// A method's basic blocks, the edges between them, and the depth of the operand stack on entry to each.
// Building it proves the bytecode well formed, though not well typed.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// A position in ControlFlow::blocks().
using BlockIndex = uint32_t;

// Control enters only at the start, and the same handlers cover every instruction.
struct BasicBlock {
  Bci start = 0;
  Bci last = 0;          // The last instruction.
  Bci end = 0;           // Exclusive.
  int stack_depth = -1;  // In slots, on entry; -1 if no path reaches the block.
  bool is_handler = false;
  // Both ascend without repeats, and are empty in an unreachable block. A jsr leads to its subroutine, and a
  // ret to the instruction after each jsr that calls that subroutine.
  std::vector<BlockIndex> successors;
  std::vector<BlockIndex> handlers;

  bool is_reachable() const { return stack_depth >= 0; }
};

class ControlFlow {
 public:
  // A block is also ended once it has `max_block_length` bytes. Throws FormatError for a bad opcode, operand
  // or target, a stack that overflows, underflows or has two depths at one place, or a path that runs off the
  // end.
  ControlFlow(const ConstantPool& pool, const Code& code,
              Bci max_block_length = std::numeric_limits<Bci>::max());

  // In bytecode order.
  const std::vector<BasicBlock>& blocks() const { return blocks_; }

  // The block that contains `bci`.
  BlockIndex block_index(Bci bci) const;
  const BasicBlock& block_at(Bci bci) const { return blocks_[block_index(bci)]; }

 private:
  class Explorer;

  std::vector<BasicBlock> blocks_;
};

}  // namespace edenvm::classfile
