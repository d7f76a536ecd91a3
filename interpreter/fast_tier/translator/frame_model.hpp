// The translator's picture of the frame at the current bytecode: where each slot's value really is, which
// slots the accumulators repeat, and what is known about references.
//
// A deferred value always refers to a lower slot that holds its own value. So writing at the top of the stack
// disturbs nothing, and writing lower down first settles whatever refers to that slot.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "interpreter/fast_tier/translator/assembler.hpp"

namespace edenvm::interpreter {

// A value as an op will read it.
struct Operand {
  Mode mode;
  SlotIndex slot;
  Slot constant;
};

class FrameModel {
 public:
  // The reference in `slot` is not null; if `exact_class` is set, it is of that very class.
  struct Fact {
    SlotIndex slot;
    Klass* exact_class;
    Object* const* root = nullptr;  // If set, it is the object that this holds.
  };

  // All that must be the same on every path into a block.
  struct Snapshot {
    std::vector<Value> values;
    std::vector<Fact> facts;
  };

  FrameModel(Translation& translation, Assembler& assembler, SlotIndex lowest);

  // The stack of slots.

  SlotIndex top() const { return lowest_ + static_cast<int>(values_.size()); }
  Value at(int slot) const { return values_[slot - lowest_]; }
  Value peek(int slots_down) const { return at(top() - slots_down); }
  void push(Value value, int width = 1);
  Value pop(int width = 1);
  // Drops slots, or adds ones that hold their own values.
  void set_top(int slot);

  // Deferred values.

  // Writes the values of the slots from `first` up to but not including `end`.
  void settle(int first, int end);
  // Prepares for `slot` to be overwritten.
  void release(SlotIndex slot);
  // Writes `value` into `slot`, which must have been released.
  void assign(SlotIndex slot, Value value);
  // The same, but only in the model. `value` is a constant or lies lower.
  void defer(SlotIndex slot, Value value);
  // Records that an op has written `slot`, and with it one of the accumulators.
  void note_result(SlotIndex slot, BasicType type);
  void forget_accumulators();

  // Operands.

  Operand operand(Value value, BasicType type) const;
  // The value `slots_down` from the top, first written to its slot if it is a constant.
  Value variable(int slots_down);
  // The same only for a known object, which no op can hold as its constant.
  Value plain(int slots_down) {
    return peek(slots_down).is_known_object ? variable(slots_down) : peek(slots_down);
  }

  // Facts.

  bool is_non_null(Value value) const { return value.is_known_object || fact_about(value) != nullptr; }
  // Null unless it is a known object.
  Object* const* root_of(Value value) const;
  Klass* exact_class_of(Value value) const;
  void learn(Value value, Klass* exact_class = nullptr);

  Snapshot save() const { return {values_, facts_}; }
  void restore(const Snapshot& snapshot);

  // Records the present state as that before `bci` in `scope`.
  SiteId record_site(uint16_t scope, Bci bci, int top_after_call = 0);

 private:
  const Fact* fact_about(Value value) const;
  void forget(SlotIndex slot);

  Translation& translation_;
  Assembler& assembler_;
  SlotIndex lowest_;
  std::vector<Value> values_;
  std::vector<Fact> facts_;
  std::array<std::optional<SlotIndex>, 3> in_accumulator_;  // For integers and references, doubles, floats.
};

}  // namespace edenvm::interpreter
