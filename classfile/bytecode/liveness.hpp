// Which locals may yet be read as a reference or a return address before they are overwritten. Primitives are
// not tracked. Any instruction may throw, so what a handler reads is live throughout the blocks that it
// covers.
#pragma once

#include <vector>

#include "classfile/bytecode/control_flow.hpp"
#include "classfile/bytecode/slot_set.hpp"

namespace edenvm::classfile {

class Liveness {
 public:
  // Both arguments must outlive it.
  Liveness(Bytes bytecode, const ControlFlow& flow);

  const SlotSet& on_entry(BlockIndex block) const { return on_entry_[block]; }
  SlotSet before(Bci bci) const { return before(flow_.block_at(bci), bci); }

 private:
  SlotSet before(const BasicBlock& block, Bci bci) const;

  Bytes bytecode_;
  const ControlFlow& flow_;
  std::vector<SlotSet> on_entry_;
};

}  // namespace edenvm::classfile
