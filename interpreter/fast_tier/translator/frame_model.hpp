// The translator's picture of the frame at the current bytecode: where each slot's value really is, which
// slots the accumulators repeat, and what is known about references.
//
// A slot is *settled* if it holds its own value. Otherwise its value is *deferred*: it is a constant, or it
// lies in another slot, which is its *home* and of which this slot is a *user*. These invariants hold:
//
// 1. A home is settled, and lies below its users. So writing at the top of the stack disturbs nothing.
// 2. The locals of the outermost method are settled, since the switch tier may come in at any head.
// 3. A slot has no users when it is overwritten. They are settled first (`release`), or they belong to a call
//    that is returning and will never be read (`abandon`).
// 4. Where paths join, the model goes back to a snapshot, so that snapshot must be true on each path: a slot
//    that it has as settled is settled, and a slot that the path has overwritten is, in the snapshot,
//    settled, without users and without facts.
// 5. At a jump to a place where paths join, the operand stack is settled.
//
// With -XX:+VerifyFastTier, frame_model_checks.cpp asserts them.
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
    std::vector<SlotIndex> overwritten;
  };

  // For integers and references, doubles, and floats: the slot that the accumulator repeats.
  using Accumulators = std::array<std::optional<SlotIndex>, 3>;

  // What is true on all the paths that have jumped to one place so far.
  struct Meeting {
    std::optional<Snapshot> frame;
    Accumulators in_accumulator;
  };

  FrameModel(Translation& translation, Assembler& assembler, SlotIndex lowest, bool is_checked);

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
  // Drops the deferred values from `first` up, which nothing will read again.
  void abandon(SlotIndex first);
  // Writes `value` into `slot`, which must have been released.
  void assign(SlotIndex slot, Value value);
  // The same, but only in the model. `value` is a constant or lies lower.
  void defer(SlotIndex slot, Value value);
  // Records that an op has written `slot`, and with it one of the accumulators.
  void note_result(SlotIndex slot, BasicType type);
  // Records that `slot` has a new value, of which nothing is known.
  void note_overwritten(SlotIndex slot);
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

  void forget(Value value);

  // Paths.

  Snapshot save() const { return {values_, facts_, overwritten_}; }
  void restore(const Snapshot& snapshot);
  // Adds the present path. Where the values are is taken from `common`, or without that from the first path.
  void meet(Meeting& meeting, const Snapshot* common) const;
  void go_on_from(const Meeting& meeting);

  // Records the present state as that before `bci` in `scope`.
  SiteId record_site(uint16_t scope, Bci bci, int top_after_call = 0);

  // The invariants. Each check ends the VM with a message if it fails, and does nothing unless `is_checked`.

  // 1 and 2, between two bytecodes.
  void check_homes() const;
  // 4, for the slots below `end`, before a jump to where `snapshot` will be restored.
  void check_fits(const Snapshot& snapshot, SlotIndex end) const;
  // 5, for the slots from `first` up.
  void check_settled(SlotIndex first) const;

 private:
  // 3.
  void check_no_users(SlotIndex slot) const;
  void require(bool holds, int slot, const char* complaint) const;

  const Fact* fact_about(Value value) const;
  void note_written(SlotIndex slot);

  Translation& translation_;
  Assembler& assembler_;
  SlotIndex lowest_;
  bool is_checked_;
  std::vector<Value> values_;
  std::vector<Fact> facts_;  // About what a slot really holds, so they outlast a pop but not a write.
  std::vector<SlotIndex> overwritten_;  // On the path to here, in order. Only for the checks.
  Accumulators in_accumulator_;
};

}  // namespace edenvm::interpreter
