#include "classfile/bytecode/control_flow.hpp"

#include <algorithm>
#include <map>

#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/static_constraints.hpp"

namespace edenvm::classfile {
namespace {

enum class Boundary : uint8_t { kNone, kInstruction, kBlock };

// What starts at each bytecode index, and at the one past the end.
std::vector<Boundary> find_boundaries(const ConstantPool& pool, const Code& code) {
  const Bci size = code.bytecode.size();
  std::vector<Boundary> boundaries(size + 1);
  std::vector<Instruction> jumps;
  boundaries.front() = Boundary::kBlock;
  for (Bci bci = 0; bci < size;) {
    const Instruction instruction = checked_instruction(pool, code, bci);
    bci = instruction.next();
    boundaries[bci] = Boundary::kInstruction;
    if (instruction.flow() != Flow::kNext) {
      boundaries[bci] = Boundary::kBlock;
      jumps.push_back(instruction);
    }
  }

  const auto start_block = [&](Bci bci, std::string_view fault, Bci culprit) {
    if (bci >= size || boundaries[bci] == Boundary::kNone) {
      reject_bytecode(fault, culprit);
    }
    boundaries[bci] = Boundary::kBlock;
  };
  for (const Instruction jump : jumps) {
    jump.for_each_target(
        [&](Bci target) { start_block(target, "Illegal target of jump or branch", jump.bci()); });
  }
  for (const ExceptionHandler& handler : code.handlers) {
    start_block(handler.handler, "Illegal exception table handler", handler.handler);
    start_block(handler.start, "Illegal exception table range", handler.start);
    if (handler.end != size) {
      start_block(handler.end, "Illegal exception table range", handler.end);
    }
  }
  return boundaries;
}

std::vector<BasicBlock> split_into_blocks(const ConstantPool& pool, const Code& code, Bci max_block_length) {
  const std::vector<Boundary> boundaries = find_boundaries(pool, code);
  std::vector<BasicBlock> blocks;
  for (Bci bci = 0; bci < code.bytecode.size(); bci = blocks.back().end) {
    if (boundaries[bci] == Boundary::kBlock || bci - blocks.back().start >= max_block_length) {
      blocks.emplace_back().start = bci;
    }
    blocks.back().last = bci;
    blocks.back().end = Instruction(code.bytecode, bci).next();
  }
  return blocks;
}

void sort_and_drop_repeats(std::vector<BlockIndex>& indices) {
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

}  // namespace

// Visits each reachable block once, with the state of the first path that reaches it. That suffices, because
// every path must agree on the depth of the stack and on the subroutine that a ret leaves (JVMS 4.10.2).
class ControlFlow::Explorer {
 public:
  Explorer(ControlFlow& flow, const ConstantPool& pool, const Code& code)
      : flow_(flow), pool_(pool), code_(code) {}

  void run() {
    reach(0, {});
    while (!pending_.empty()) {
      Visit visit = std::move(pending_.back());
      pending_.pop_back();
      explore(*visit.block, visit.state);
    }
  }

 private:
  struct Visit {
    BasicBlock* block;
    FrameState state;
  };

  // The blocks that end in a jsr to it, with the state before the jsr, and those that end in its ret.
  struct Subroutine {
    std::vector<Visit> calls;
    std::vector<Visit> returns;
  };

  BlockIndex reach(Bci bci, const FrameState& state) {
    if (bci >= code_.bytecode.size()) {
      reject_bytecode("Control falls off the end of the code", bci);
    }
    const BlockIndex index = flow_.block_index(bci);
    BasicBlock& block = flow_.blocks_[index];
    if (!block.is_reachable()) {
      block.stack_depth = state.depth;
      pending_.push_back({&block, state});
    } else if (block.stack_depth != state.depth) {
      reject_bytecode("Inconsistent stack height", bci);
    }
    return index;
  }

  void explore(BasicBlock& block, FrameState& state) {
    reach_handlers(block, state);
    for (Bci bci = block.start; bci < block.end;) {
      const Instruction instruction(code_.bytecode, bci);
      state.execute(pool_, code_, instruction);
      bci = instruction.next();
    }
    const Instruction last(code_.bytecode, block.last);
    last.for_each_target([&](Bci target) { block.successors.push_back(reach(target, state)); });
    if (last.falls_through()) {
      block.successors.push_back(reach(block.end, state));
    } else if (last.flow() == Flow::kJsr) {
      add_call({&block, state}, last.target());
    } else if (last.flow() == Flow::kRet) {
      add_return({&block, state}, last);
    }
  }

  void reach_handlers(BasicBlock& block, const FrameState& state) {
    for (const ExceptionHandler& handler : code_.handlers) {
      if (handler.start <= block.start && block.start < handler.end) {
        if (code_.max_stack == 0) {
          reject_bytecode("Operand stack overflow", handler.handler);
        }
        block.handlers.push_back(reach(handler.handler, state.on_catch()));
      }
    }
    sort_and_drop_repeats(block.handlers);
  }

  void add_call(Visit call, Bci entry) {
    call.state.stack.set(--call.state.depth, {});
    Subroutine& subroutine = subroutines_[entry];
    for (const Visit& exit : subroutine.returns) {
      link(call, exit);
    }
    subroutine.calls.push_back(std::move(call));
  }

  void add_return(Visit exit, Instruction ret) {
    const std::optional<Bci> address = exit.state.locals.get(ret.local()).return_address;
    if (!address) {
      reject_bytecode("Local variable holds no return address", ret.bci());
    }
    const Instruction jsr(code_.bytecode, flow_.block_at(*address - 1).last);
    Subroutine& subroutine = subroutines_[jsr.target()];
    for (const Visit& call : subroutine.calls) {
      link(call, exit);
    }
    subroutine.returns.push_back(std::move(exit));
  }

  // The subroutine was explored for one caller, so the return addresses of any other come from that caller.
  void link(const Visit& call, const Visit& exit) {
    FrameState resumed = call.state;
    while (resumed.depth > exit.state.depth) {
      resumed.stack.set(--resumed.depth, {});
    }
    resumed.depth = exit.state.depth;
    exit.block->successors.push_back(reach(call.block->end, resumed));
  }

  ControlFlow& flow_;
  const ConstantPool& pool_;
  const Code& code_;
  std::vector<Visit> pending_;
  std::map<Bci, Subroutine> subroutines_;
};

ControlFlow::ControlFlow(const ConstantPool& pool, const Code& code, Bci max_block_length)
    : blocks_(split_into_blocks(pool, code, max_block_length)) {
  for (const ExceptionHandler& handler : code.handlers) {
    blocks_[block_index(handler.handler)].is_handler = true;
  }
  Explorer(*this, pool, code).run();
  for (BasicBlock& block : blocks_) {
    sort_and_drop_repeats(block.successors);
  }
}

BlockIndex ControlFlow::block_index(Bci bci) const {
  const auto ends_before = [bci](const BasicBlock& block) { return block.end <= bci; };
  return std::partition_point(blocks_.begin(), blocks_.end(), ends_before) - blocks_.begin();
}

}  // namespace edenvm::classfile
