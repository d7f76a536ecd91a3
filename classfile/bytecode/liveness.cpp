#include "classfile/bytecode/liveness.hpp"

#include <set>

#include "classfile/bytecode/instruction.hpp"

namespace edenvm::classfile {
namespace {

std::vector<std::vector<BlockIndex>> find_predecessors(const std::vector<BasicBlock>& blocks) {
  std::vector<std::vector<BlockIndex>> predecessors(blocks.size());
  for (BlockIndex index = 0; index < blocks.size(); ++index) {
    for (const BlockIndex successor : blocks[index].successors) {
      predecessors[successor].push_back(index);
    }
    for (const BlockIndex handler : blocks[index].handlers) {
      predecessors[handler].push_back(index);
    }
  }
  return predecessors;
}

}  // namespace

Liveness::Liveness(Bytes bytecode, const ControlFlow& flow)
    : bytecode_(bytecode), flow_(flow), on_entry_(flow.blocks().size()) {
  const std::vector<std::vector<BlockIndex>> predecessors = find_predecessors(flow.blocks());
  std::set<BlockIndex> pending;
  for (BlockIndex index = 0; index < on_entry_.size(); ++index) {
    pending.insert(pending.end(), index);
  }
  // Liveness flows backwards, so taking the last block first settles most blocks in one visit.
  while (!pending.empty()) {
    const BlockIndex index = pending.extract(std::prev(pending.end())).value();
    const BasicBlock& block = flow.blocks()[index];
    if (on_entry_[index].add_all(before(block, block.start))) {
      pending.insert(predecessors[index].begin(), predecessors[index].end());
    }
  }
}

SlotSet Liveness::before(const BasicBlock& block, Bci bci) const {
  SlotSet live;
  for (const BlockIndex successor : block.successors) {
    live.add_all(on_entry_[successor]);
  }

  // The first access to a local in the rest of the block decides.
  SlotSet decided;
  const auto decide = [&](size_t local, bool is_read) {
    if (!decided.contains(local)) {
      decided.set(local, true);
      live.set(local, is_read);
    }
  };
  while (bci < block.end) {
    const Instruction instruction(bytecode_, bci);
    const Opcode opcode = instruction.opcode();
    if (opcode == Opcode::kRet || (is_load(opcode) && info(opcode).pushes == "L")) {
      decide(instruction.local(), true);
    } else if (is_store(opcode)) {
      for (int i = 0; i < stack_slots(info(opcode).pops); ++i) {
        decide(instruction.local() + i, false);
      }
    }
    bci = instruction.next();
  }

  for (const BlockIndex handler : block.handlers) {
    live.add_all(on_entry_[handler]);
  }
  return live;
}

}  // namespace edenvm::classfile
