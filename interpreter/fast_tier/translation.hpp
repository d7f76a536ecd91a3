// A method in register form, with what it takes to turn any point of it back into frames that the switch
// tier, the collector and stack traces understand.
//
// Fast code differs from the bytecode in two ways. It *defers* values: a slot that should hold a copy of a
// local, a constant or a known object, is not written, and ops read the original. And it *inlines* calls: the
// callee's slots are where its frame would be, but the Frame itself is not written. A Site records both.
#pragma once

#include <algorithm>
#include <atomic>
#include <list>
#include <vector>

#include "interpreter/fast_tier/op.hpp"

namespace edenvm::runtime {
struct SoleTarget;
}

namespace edenvm::interpreter {

// Where a slot's value really is.
struct Value {
  bool is_constant = false;
  bool is_known_object = false;  // Then `constant` is the address of a root that holds it.
  SlotIndex slot = 0;
  Slot constant = {};

  static Value in(SlotIndex slot) { return {false, false, slot, {}}; }
  static Value of(Slot constant) { return {true, false, 0, constant}; }
  static Value held_by(Object* const* root) { return {true, true, 0, Slot::of(root)}; }
  bool is_in(SlotIndex place) const { return !is_constant && slot == place; }
  Object* const* root() const { return is_known_object ? constant.as<Object* const*>() : nullptr; }

  bool operator==(const Value& other) const {
    return is_constant == other.is_constant && is_known_object == other.is_known_object &&
           slot == other.slot && constant.bits == other.constant.bits;
  }
};

struct DeferredValue {
  SlotIndex slot;
  Value value;

  bool operator==(const DeferredValue&) const = default;
};

// The translated method, which is scope 0, or one inlined call.
struct Scope {
  Method* method = nullptr;
  SlotIndex frame = 0;
  uint16_t caller = 0;
  Bci call_bci = 0;
  uint16_t depth_after_call = 0;  // Of the caller's operand stack.
};

// The state before one bytecode.
struct Site {
  Bci bci = 0;
  uint16_t scope = 0;
  uint16_t depth = 0;
  uint16_t depth_after_call = 0;  // For an op that waits for a callee.
  uint16_t deferred_count = 0;
  uint32_t first_deferred = 0;
};

struct Translation {
  struct Entry {
    Bci bci;
    const Op* op;
  };

  std::vector<Op> ops;               // A call enters at the first.
  std::vector<uint32_t> site_of_op;  // Meaningful for ops that can deoptimise or wait.
  std::vector<Site> sites;
  std::vector<DeferredValue> deferred;
  std::vector<Scope> scopes;
  std::vector<Entry> entries;  // The heads, where nothing is deferred. Ascending.
  std::list<SwitchTable> tables;

  // What it takes for granted without a check: that these classes stay loaded and keep their code, that
  // these calls keep their sole targets, and perhaps that the verdicts of escape analysis stand. See
  // invalidation.hpp.
  std::vector<const Klass*> assumed_classes;
  std::vector<const runtime::SoleTarget*> sole_targets;
  bool assumes_verdicts = false;

  Translation* previous = nullptr;  // Frames may still be running it.
  bool is_hot = false;              // Or else warm. See tiering.hpp.
  int generation = 0;
  std::atomic<int64_t> stale_exits_left = 0;

  void assume(const Klass& klass) {
    if (std::find(assumed_classes.begin(), assumed_classes.end(), &klass) == assumed_classes.end()) {
      assumed_classes.push_back(&klass);
    }
  }

  // Null if the switch tier cannot come in there.
  const Op* entry_at(Bci bci) const;
  const Site& site_of(const Op* op) const { return sites[site_of_op[op - ops.data()]]; }

  // The translation of `method` that holds `op`.
  static Translation& containing(Method& method, const Op* op);

  // Writes the deferred values and the inlined frames, and hands all to the switch tier. Returns the
  // innermost.
  Frame& rebuild_frames(Frame& frame, const Site& site) const;
};

}  // namespace edenvm::interpreter
