// Collects the ops of a translation and resolves their jumps. Moves and unconditional jumps wait for a moment
// before they are written, so that moves share an op and needless jumps vanish.
#pragma once

#include <optional>
#include <vector>

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/translation.hpp"

namespace edenvm::interpreter {

enum class Label : uint32_t {};
enum class SiteId : uint32_t { kNone = 0 };

class Assembler {
 public:
  explicit Assembler(Translation& translation) : translation_(translation) {}

  size_t size() const { return translation_.ops.size(); }
  // False after an op that does not fall through, until a label that something jumps to.
  bool is_reachable() const { return is_reachable_; }
  void mark_unreachable() { is_reachable_ = false; }

  void emit(const Op& op, SiteId site = SiteId::kNone);
  void move(SlotIndex to, SlotIndex from);
  // For an op that fails if Op::left is null. If the op before it only checks that, this one takes its place
  // and its site. So an inlined accessor is one op.
  void emit_dereference(const Op& op, SiteId site);

  Label new_label();
  // Whether a jump to `label` has been written or is waiting.
  bool is_used(Label label) const;
  // Returns whether control can arrive other than from the op before. A label for which `poll_site` is given
  // may be the target of later, backward jumps, which deoptimise to that site when they must poll.
  bool bind(Label label, std::optional<SiteId> poll_site = std::nullopt);
  SiteId poll_site_of(Label label) { return state(label).poll_site; }
  // Binds `label` to an op that deoptimises as stale. It is written after all others, if the label is used.
  void bind_to_exit(Label label, SiteId site);
  void add_entry(Bci bci, Label label);

  void jump(Label label);
  // `op` has the operands.
  void branch(const handlers::Comparison& comparison, const Op& op, Label label);
  // `op` has the handler and the operands, and `label` is not bound yet.
  void branch_forward(const Op& op, Label label);
  // `op` has the handler and the operands. `labels` has the cases, then the default.
  void switch_on(Op op, SwitchTable table, std::vector<Label> labels);

  void finish();

 private:
  struct LabelState {
    std::optional<uint32_t> op;
    SiteId poll_site = SiteId::kNone;
    int uses = 0;
    bool is_exit = false;
  };

  struct Jump {
    uint32_t op;
    Label label;
    std::optional<handlers::Comparison> comparison;
    bool follows_constant = false;  // The only way here is through a constant op.
  };

  LabelState& state(Label label) { return labels_[static_cast<size_t>(label)]; }
  void append(const Op& op, SiteId site);
  void flush();
  void aim(Jump& jump, Label label);
  void write_jump(const Op& op, Label label, std::optional<handlers::Comparison> comparison);
  bool invert_branch_over_jump(Label next);
  const Op* address_of(Label label);
  void shorten_jumps();

  Translation& translation_;
  bool is_reachable_ = true;
  std::vector<Move> waiting_moves_;
  std::optional<Label> waiting_jump_;  // Comes after the moves.
  size_t last_joined_op_ = 0;          // The newest op that a jump lands on.
  std::vector<LabelState> labels_;
  std::vector<Jump> jumps_;
  std::vector<std::vector<Label>> table_labels_;  // As Translation::tables.
  std::vector<std::pair<Bci, Label>> entries_;
};

}  // namespace edenvm::interpreter
