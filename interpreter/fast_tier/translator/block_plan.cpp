#include "interpreter/fast_tier/translator/block_plan.hpp"

#include <algorithm>

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/tier_state.hpp"

namespace edenvm::interpreter {

BlockPlan::BlockPlan(Method& method, const MethodShape& shape) : blocks_(shape.flow.blocks().size()) {
  const std::vector<classfile::BasicBlock>& blocks = shape.flow.blocks();
  const bool prunes = policy.prunes_blocks && has_full_profile(method);
  TierState& state = TierState::of(method);

  // The profile does not tell of falling into a block, nor of entering the method.
  bool falls_in = true;
  for (size_t index = 0; index < blocks.size(); ++index) {
    const classfile::BasicBlock& block = blocks[index];
    const bool has_arrivals = state.has_arrived_at(block.start).load(std::memory_order_relaxed);
    blocks_[index].has_run = block.is_reachable() && (!prunes || falls_in || has_arrivals);
    const classfile::Instruction last(method.info->code.bytecode, block.last);
    falls_in = blocks_[index].has_run && last.flow() == classfile::Flow::kNext;
  }

  for (size_t index = 0; index < blocks.size(); ++index) {
    const classfile::BasicBlock& block = blocks[index];
    if (is_pruned(index)) {
      continue;
    }
    bytes_ += block.end - block.start;
    has_loop_ |= shape.is_head[index] || (!block.successors.empty() && block.successors.front() <= index);
    has_several_paths_ |=
        std::ranges::count_if(block.successors, [&](auto next) { return !is_pruned(next); }) > 1;
    // Any number of jumps lead to a head or a handler. A loop's test may be translated more than once.
    blocks_[index].ways_in += shape.is_head[index] || block.is_handler ? 2 : 0;
    for (const classfile::BlockIndex next : block.successors) {
      blocks_[next].ways_in +=
          shape.is_head[index] && shape.is_head[std::min(index + 1, blocks.size() - 1)] ? 2 : 1;
    }
  }
}

}  // namespace edenvm::interpreter
