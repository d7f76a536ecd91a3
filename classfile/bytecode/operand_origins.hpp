// Which instruction pushed each operand, as far as the paths agree. It is for messages only: it stops on
// reaching the instruction of interest, and so ignores what a loop may bring there later.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/bytecode/slot_set.hpp"

namespace edenvm::classfile {

class OperandOrigins {
 public:
  // Throws FormatError.
  OperandOrigins(const ConstantPool& pool, const Code& code, Bci goal);

  // Of the slot that is `depth` below the top of the stack before the instruction at `bci`. A cast or a copy
  // is no origin.
  std::optional<Bci> origin(Bci bci, size_t depth) const;

  // Whether a store to that local comes before the instruction at `bci` on some path.
  bool is_overwritten(Bci bci, uint16_t local) const;

 private:
  struct State {
    std::vector<std::optional<Bci>> stack;
    SlotSet overwritten;
  };

  void execute(Instruction instruction, State state);
  void flow_to(Bci bci, const State& state);

  const ConstantPool& pool_;
  std::map<Bci, State> states_;
  size_t steps_ = 0;
};

}  // namespace edenvm::classfile
