// An instruction of the fast tier. Its operands name slots of the frame, so bytecode that only moves values
// between locals and the operand stack needs no op at all. Ops never change once they are published,
// except for the counter in count_heat.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Op;

// Runs `op` and then calls the handler of the next one, as its last act. The arguments stay in registers
// throughout. The three accumulators repeat the latest result of their type, which spares the next op a load.
// What finally returns is a stack top for the switch tier, as frames.hpp describes.
using Handler = Slot* (*)(const Op* op, Slot* slots, Thread& thread, uint64_t accumulator,
                          double double_accumulator, float float_accumulator);

// Counted from the Frame: locals are negative, and the operand stack begins at kFrameSlots.
using SlotIndex = int16_t;
inline constexpr SlotIndex kFrameSlots = 4;

// Where an op finds an operand. Each combination has a handler of its own.
enum class Mode : uint8_t { kSlot, kAccumulator, kConstant };

// How an op tests an object against Op::klass.
enum class TypeTest : uint8_t {
  kDisplay,    // A class: one look into the display.
  kInterface,  // A search of the class's interfaces, unless Op::right is its id.
  kGeneral,    // An array or a very deep class.
};

struct SwitchTable {
  int32_t low = 0;            // The first key of a dense table.
  std::vector<int32_t> keys;  // Those of a sparse one, ascending.
  std::vector<const Op*> targets;
  const Op* otherwise = nullptr;
};

struct Move {
  SlotIndex to;
  SlotIndex from;
};

inline constexpr size_t kMovesPerOp = 4;

struct Op {
  Handler handler = nullptr;
  SlotIndex result = 0;  // In a store, the value; in a call, the first argument.
  SlotIndex left = 0;
  int32_t right = 0;  // A slot, a small constant, a field's offset or a klass id.
  union {
    uint64_t bits = 0;  // A constant.
    const Op* target;
    Method* method;
    Klass* klass;
    Object* const* root;
    const SwitchTable* table;
  };

  // A move op has these in place of all its operands.
  const Move* moves() const { return reinterpret_cast<const Move*>(&result); }
  Move* moves() { return reinterpret_cast<Move*>(&result); }
};

static_assert(sizeof(Op) == sizeof(Handler) + kMovesPerOp * sizeof(Move));

}  // namespace edenvm::interpreter
