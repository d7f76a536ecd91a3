#include "interpreter/fast_tier/translator/assembler.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace edenvm::interpreter {
namespace {

using arithmetic::Condition;

// Between integers "not less" is "greater or equal"; between floats it is not, because of NaN.
Condition opposite(const handlers::Comparison& comparison) {
  constexpr int kToNegated = static_cast<int>(Condition::kNotLt) - static_cast<int>(Condition::kLt);
  const int condition = static_cast<int>(comparison.condition);
  const bool is_real = comparison.type == BasicType::kFloat || comparison.type == BasicType::kDouble;
  if (!is_real || comparison.condition < Condition::kLt) {
    return static_cast<Condition>(condition ^ 1);
  }
  return static_cast<Condition>(comparison.condition < Condition::kNotLt ? condition + kToNegated
                                                                         : condition - kToNegated);
}

}  // namespace

void Assembler::append(const Op& op, SiteId site) {
  translation_.ops.push_back(op);
  translation_.site_of_op.push_back(static_cast<uint32_t>(site));
}

void Assembler::flush() {
  for (size_t first = 0; first < waiting_moves_.size(); first += kMovesPerOp) {
    const size_t count = std::min(kMovesPerOp, waiting_moves_.size() - first);
    Op op;
    op.handler = handlers::move(count);
    std::memcpy(op.moves(), &waiting_moves_[first], count * sizeof(Move));
    append(op, SiteId::kNone);
  }
  waiting_moves_.clear();
  // Of a branch and a jump, the jump should be the one that is never taken, as at the end of an endless loop.
  if (!jumps_.empty() && state(jumps_.back().label).is_exit) {
    const Label exit = jumps_.back().label;
    if (invert_branch_over_jump(exit)) {
      waiting_jump_ = exit;
    }
  }
  if (const std::optional<Label> label = std::exchange(waiting_jump_, std::nullopt)) {
    write_jump(Op(), *label, std::nullopt);
  }
}

void Assembler::emit(const Op& op, SiteId site) {
  flush();
  append(op, site);
}

void Assembler::move(SlotIndex to, SlotIndex from) {
  waiting_moves_.push_back({to, from});
}

void Assembler::emit_dereference(const Op& op, SiteId site) {
  flush();
  if (size() > last_joined_op_) {
    Op& last = translation_.ops.back();
    const bool is_check = last.handler == handlers::require_non_null(Mode::kSlot) ||
                          last.handler == handlers::require_non_null(Mode::kAccumulator);
    if (is_check && last.left == op.left) {
      last = op;
      return;
    }
  }
  append(op, site);
}

Label Assembler::new_label() {
  labels_.emplace_back();
  return static_cast<Label>(labels_.size() - 1);
}

bool Assembler::is_used(Label label) const {
  return labels_[static_cast<size_t>(label)].uses > 0 || waiting_jump_ == label;
}

bool Assembler::bind(Label label, std::optional<SiteId> poll_site) {
  const bool was_jumping_here = waiting_jump_ == label;
  if (was_jumping_here) {
    waiting_jump_.reset();
  }
  const bool is_joined = state(label).uses != 0 || poll_site;
  is_reachable_ |= invert_branch_over_jump(label);
  if (state(label).uses == 0 && !poll_site) {
    is_reachable_ |= was_jumping_here;
    return is_joined;
  }
  flush();
  state(label).op = last_joined_op_ = size();
  state(label).poll_site = poll_site.value_or(SiteId::kNone);
  is_reachable_ = true;
  return true;
}

void Assembler::bind_to_exit(Label label, SiteId site) {
  state(label).poll_site = site;
  state(label).is_exit = true;
}

void Assembler::add_entry(Bci bci, Label label) {
  ++state(label).uses;
  entries_.emplace_back(bci, label);
}

// "if (c) goto next; goto elsewhere; next:" becomes "if (!c) goto elsewhere; next:".
bool Assembler::invert_branch_over_jump(Label next) {
  if (!waiting_jump_ || !waiting_moves_.empty() || jumps_.empty() || last_joined_op_ == size()) {
    return false;
  }
  Jump& last = jumps_.back();
  if (last.op + 1 != size() || !last.comparison || last.label != next) {
    return false;
  }
  last.comparison->condition = opposite(*last.comparison);
  --state(next).uses;
  aim(last, *std::exchange(waiting_jump_, std::nullopt));
  return true;
}

void Assembler::aim(Jump& jump, Label label) {
  LabelState& target = state(label);
  const bool is_backward = target.op.has_value();
  ++target.uses;
  jump.label = label;
  translation_.ops[jump.op].handler =
      jump.comparison ? handlers::branch(*jump.comparison, is_backward) : handlers::jump(is_backward);
  translation_.site_of_op[jump.op] = static_cast<uint32_t>(target.poll_site);
}

void Assembler::write_jump(const Op& op, Label label, std::optional<handlers::Comparison> comparison) {
  const bool follows_constant =
      size() > 0 && last_joined_op_ != size() && translation_.ops.back().handler == handlers::constant();
  jumps_.push_back({static_cast<uint32_t>(size()), label, comparison, follows_constant});
  append(op, SiteId::kNone);
  aim(jumps_.back(), label);
}

void Assembler::jump(Label label) {
  waiting_jump_ = label;
  is_reachable_ = false;
}

void Assembler::branch(const handlers::Comparison& comparison, const Op& op, Label label) {
  flush();
  write_jump(op, label, comparison);
}

void Assembler::branch_forward(const Op& op, Label label) {
  emit(op);
  jumps_.push_back({static_cast<uint32_t>(size() - 1), label, std::nullopt});
  ++state(label).uses;
}

void Assembler::switch_on(Op op, SwitchTable table, std::vector<Label> labels) {
  op.table = &translation_.tables.emplace_back(std::move(table));
  emit(op);
  // A case that leads backwards goes through a jump of its own, which polls.
  for (Label& label : labels) {
    if (state(label).op) {
      const Label backward = std::exchange(label, new_label());
      state(label).op = size();
      write_jump(Op(), backward, std::nullopt);
    }
    ++state(label).uses;
  }
  table_labels_.push_back(std::move(labels));
  is_reachable_ = false;
}

// A jump to a forward jump goes straight to where that one leads.
const Op* Assembler::address_of(Label label) {
  const Op* op = &translation_.ops[*state(label).op];
  return op->handler == handlers::jump(/*polls=*/false) ? op->target : op;
}

// Once all targets are resolved. A jump need not stop at a loop's closing jump, nor at a test of the constant
// that was set just before it, as in the inlined `compare(a, b) < 0`.
void Assembler::shorten_jumps() {
  std::vector<Op>& ops = translation_.ops;
  std::vector<const Jump*> jump_at(ops.size());
  for (const Jump& jump : jumps_) {
    jump_at[jump.op] = &jump;
  }
  for (const Jump& jump : jumps_) {
    Op& op = ops[jump.op];
    if (op.handler != handlers::jump(/*polls=*/false)) {
      continue;
    }
    const Op& next = *op.target;
    const Jump* onward = jump_at[&next - ops.data()];
    if (next.handler == handlers::jump(/*polls=*/true)) {
      translation_.site_of_op[jump.op] = translation_.site_of_op[onward->op];
      op = next;
    } else if (jump.follows_constant && onward != nullptr && onward->comparison && next.target > &next) {
      const Op& constant = ops[jump.op - 1];
      const auto [type, condition, left, right] = *onward->comparison;
      if (type == BasicType::kInt && right == Mode::kConstant && next.left == constant.result) {
        const bool is_taken = arithmetic::holds(condition, Slot{constant.bits}.as<int32_t>(), next.right);
        op.target = is_taken ? next.target : &next + 1;
      }
    }
  }
}

void Assembler::finish() {
  flush();
  for (LabelState& label : labels_) {
    if (label.is_exit && label.uses != 0) {
      label.op = size();
      append({.handler = handlers::deoptimize_stale(), .bits = 0}, label.poll_site);
    }
  }
  translation_.ops.shrink_to_fit();
  translation_.site_of_op.shrink_to_fit();
  translation_.sites.shrink_to_fit();
  translation_.deferred.shrink_to_fit();
  std::reverse(jumps_.begin(), jumps_.end());  // So that address_of finds later jumps resolved.
  for (const Jump& jump : jumps_) {
    const bool is_forward = *state(jump.label).op > jump.op;
    translation_.ops[jump.op].target =
        is_forward ? address_of(jump.label) : &translation_.ops[*state(jump.label).op];
  }
  auto labels = table_labels_.begin();
  for (SwitchTable& table : translation_.tables) {
    for (const Label label : *labels++) {
      table.targets.push_back(address_of(label));
    }
    table.otherwise = table.targets.back();
  }
  for (const auto& [bci, label] : entries_) {
    translation_.entries.push_back({bci, address_of(label)});
  }
  shorten_jumps();
}

}  // namespace edenvm::interpreter
