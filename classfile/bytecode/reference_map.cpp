// A slot is reported if it has a reference on every path. It has then been reported ever since it was
// written, so no collection has left it stale. Paths that carry different return addresses are kept apart, as
// variants of a block, so each caller of a subroutine keeps its own locals. Code without jsr has one variant
// of each block.
#include "classfile/bytecode/reference_map.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <queue>
#include <unordered_map>
#include <utility>

#include "classfile/bytecode/control_flow.hpp"
#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/liveness.hpp"
#include "classfile/bytecode/static_constraints.hpp"

namespace edenvm::classfile {
namespace {

// A query replays its block, so a long run of straight code is cut into pieces.
constexpr Bci kMaxBlockLength = 256;

// Nested subroutines multiply variants. This is far beyond what compilers emit, and bounds time and memory.
constexpr size_t kMaxVariants = 1 << 16;

bool holds_return_addresses(const SlotArray& expected, const uint64_t* slots) {
  return std::all_of(
      expected.return_addresses.begin(), expected.return_addresses.end(),
      [slots](const auto& entry) { return static_cast<Bci>(slots[entry.first]) == entry.second; });
}

// Returns whether `state` changed.
bool keep_common_references(FrameState& state, const FrameState& other) {
  const bool locals_changed = state.locals.references.keep_only(other.locals.references);
  const bool stack_changed = state.stack.references.keep_only(other.stack.references);
  return locals_changed || stack_changed;
}

bool has_subroutine(Bytes bytecode, const ControlFlow& flow) {
  return std::ranges::any_of(flow.blocks(), [&](const BasicBlock& block) {
    return Instruction(bytecode, block.last).flow() == Flow::kJsr;
  });
}

// The maps of one instruction.
class Site {
 public:
  explicit Site(std::vector<FrameState> variants) : variants_(std::move(variants)) {}

  // A slot can match a return address by chance, so several variants may fit the frame. The true one is among
  // them, and a slot on which they differ is one that verifiable code does not read.
  ReferenceMap map_for(const uint64_t* locals, const uint64_t* stack) {
    std::vector<size_t> fitting;
    if (variants_.size() > 1) {
      for (size_t i = 0; i < variants_.size(); ++i) {
        if (holds_return_addresses(variants_[i].locals, locals) &&
            holds_return_addresses(variants_[i].stack, stack)) {
          fitting.push_back(i);
        }
      }
    }
    const auto [entry, is_new] = maps_.try_emplace(fitting);
    Slots& slots = entry->second;
    if (is_new && !variants_.empty()) {
      FrameState common = variants_[fitting.empty() ? 0 : fitting.front()];
      for (size_t i = 0; i < variants_.size(); ++i) {
        if (fitting.empty() || std::binary_search(fitting.begin(), fitting.end(), i)) {
          keep_common_references(common, variants_[i]);
        }
      }
      slots = {common.locals.references.ascending(), common.stack.references.ascending()};
    }
    return {slots.locals, slots.stack};
  }

 private:
  struct Slots {
    std::vector<uint16_t> locals;
    std::vector<uint16_t> stack;
  };

  std::vector<FrameState> variants_;
  std::map<std::vector<size_t>, Slots> maps_;  // By the variants that fit; the empty key stands for all.
};

}  // namespace

class ReferenceMaps::Analysis {
 public:
  Analysis(const ConstantPool& pool, const MethodInfo& method)
      : pool_(pool),
        code_(method.code),
        flow_(pool, code_, kMaxBlockLength),
        forgets_dead_locals_(has_subroutine(code_.bytecode, flow_)),
        variants_(flow_.blocks().size()) {
    merge_into(0, FrameState::on_entry(method));
    while (!pending_.empty()) {
      const auto [index, variant] = pending_.top();
      pending_.pop();
      variant->is_pending = false;
      propagate(flow_.blocks()[index], variant->on_entry);
    }
  }

  const Liveness& liveness() { return liveness_ ? *liveness_ : liveness_.emplace(code_.bytecode, flow_); }

  Site& site(Bci bci) {
    const auto found = sites_.find(bci);
    return found != sites_.end() ? found->second : sites_.emplace(bci, states_before(bci)).first->second;
  }

 private:
  struct Variant {
    FrameState on_entry;
    bool is_pending = false;
  };

  // Those in the locals, and those on the stack.
  using ReturnAddresses = std::pair<std::map<uint16_t, Bci>, std::map<uint16_t, Bci>>;
  using Work = std::pair<BlockIndex, Variant*>;

  void merge_into(BlockIndex index, FrameState state) {
    if (forgets_dead_locals_) {
      state.locals.keep_only(liveness().on_entry(index));
    }
    const auto [entry, is_new] =
        variants_[index].try_emplace({state.locals.return_addresses, state.stack.return_addresses});
    Variant& variant = entry->second;
    if (is_new) {
      if (++variant_count_ > kMaxVariants) {
        reject_bytecode("Subroutines are nested too deeply to analyse", flow_.blocks()[index].start);
      }
      variant.on_entry = std::move(state);
    } else if (!keep_common_references(variant.on_entry, state)) {
      return;
    }
    if (!std::exchange(variant.is_pending, true)) {
      pending_.emplace(index, &variant);
    }
  }

  void propagate(const BasicBlock& block, FrameState state) {
    bool locals_changed = true;
    for (Bci bci = block.start; bci < block.end;) {
      if (locals_changed) {
        for (const BlockIndex handler : block.handlers) {
          merge_into(handler, state.on_catch());
        }
      }
      const Instruction instruction(code_.bytecode, bci);
      state.execute(pool_, code_, instruction);
      locals_changed = is_store(instruction.opcode()) || instruction.opcode() == Opcode::kIinc;
      bci = instruction.next();
    }

    const Instruction last(code_.bytecode, block.last);
    if (last.flow() == Flow::kRet) {
      merge_into(return_block(block, state.locals.get(last.local())), state);
      return;
    }
    for (const BlockIndex successor : block.successors) {
      merge_into(successor, state);
    }
  }

  BlockIndex return_block(const BasicBlock& block, SlotValue address) const {
    if (address.return_address) {
      const BlockIndex index = flow_.block_index(*address.return_address);
      if (std::binary_search(block.successors.begin(), block.successors.end(), index)) {
        return index;
      }
    }
    reject_bytecode("Local variable holds no return address of this subroutine", block.last);
  }

  std::vector<FrameState> states_before(Bci bci) {
    const BlockIndex index = flow_.block_index(bci);
    std::vector<FrameState> states;
    for (const auto& entry : variants_[index]) {
      FrameState& state = states.emplace_back(entry.second.on_entry);
      for (Instruction instruction(code_.bytecode, flow_.blocks()[index].start); instruction.bci() < bci;
           instruction = Instruction(code_.bytecode, instruction.next())) {
        state.execute(pool_, code_, instruction);
      }
      if (forgets_dead_locals_) {
        state.locals.keep_only(liveness().before(bci));
      }
    }
    return states;
  }

  const ConstantPool& pool_;
  const Code code_;
  const ControlFlow flow_;
  // Without dead return addresses the variants join again once a subroutine is left. Dead references go too,
  // since variants may differ on them: one collection could skip such a slot, and the next visit it.
  const bool forgets_dead_locals_;
  std::optional<Liveness> liveness_;                          // Made at first use.
  std::vector<std::map<ReturnAddresses, Variant>> variants_;  // For each block.
  size_t variant_count_ = 0;
  std::priority_queue<Work, std::vector<Work>, std::greater<>> pending_;  // The earliest block first.
  std::unordered_map<Bci, Site> sites_;
};

ReferenceMaps::ReferenceMaps(const ConstantPool& pool, const MethodInfo& method)
    : analysis_(std::make_unique<Analysis>(pool, method)) {}

ReferenceMaps::~ReferenceMaps() = default;

ReferenceMap ReferenceMaps::at(Bci bci, const uint64_t* locals, const uint64_t* stack) {
  return analysis_->site(bci).map_for(locals, stack);
}

bool ReferenceMaps::is_dead(uint16_t local, Bci bci) {
  return !analysis_->liveness().before(bci).contains(local);
}

}  // namespace edenvm::classfile
