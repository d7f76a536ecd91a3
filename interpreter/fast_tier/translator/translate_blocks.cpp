// The ways from one block to another. What the translator knows of the frame goes along as far as it can:
//
// - A block with one way in goes on from the state of that path.
// - Where paths join, the method's locals and operands are settled. The facts that all paths share remain.
// - A head can be reached by jumps that have not been translated yet, and from the switch tier. Its locals
//   and operands are settled, and the rest is as it was when the method began.

#include "interpreter/counting.hpp"
#include "interpreter/fast_tier/translator/translator.hpp"

namespace edenvm::interpreter {

using classfile::BlockIndex;
using classfile::Flow;

// The switch tier enters only the outermost method, and it is there that exceptions are caught.
bool Translator::is_head(BlockIndex index) const {
  return shape_.is_head[index] ||
         (caller_ == nullptr && (index == 0 || shape_.flow.blocks()[index].is_handler));
}

// False if nothing leads there.
bool Translator::enter_block(BlockIndex index) {
  if (is_head(index)) {
    return enter_head(index);
  }
  Target& target = blocks_[index];
  if (assembler_.is_used(target.label)) {
    assembler_.bind(target.label);
    frame_.go_on_from(target.meeting);
    frame_.set_top(stack_base() + shape_.flow.blocks()[index].stack_depth);
  }
  return assembler_.is_reachable();
}

bool Translator::enter_head(BlockIndex index) {
  const classfile::BasicBlock& block = shape_.flow.blocks()[index];
  const Label label = blocks_[index].label;
  if (caller_ != nullptr && !plan_.has_loop()) {
    return false;  // It is pruned, and the state of the only return may be on its way to the caller.
  }
  frame_.restore(on_entry_);
  frame_.set_top(stack_base() + block.stack_depth);
  const SiteId site = frame_.record_site(scope_, block.start);
  if (caller_ == nullptr) {
    assembler_.add_entry(block.start, label);
  }
  if (plan_.is_pruned(index)) {
    assembler_.bind_to_exit(label, site);
    return false;
  }
  assembler_.bind(label, site);
  if (!translation_.is_hot) {
    assembler_.emit({.handler = handlers::count_heat(), .right = policy.heat_of_hot_code, .bits = 0}, site);
  }
  return true;
}

// At the end of a block that falls into the next.
void Translator::leave_block() {
  const BlockIndex next = shape_.flow.block_index(block_->end);
  if (plan_.is_pruned(next) || plan_.is_join(next) || assembler_.is_used(blocks_[next].label)) {
    go_to(block_->end);
  }
}

// Comes before label_of.
void Translator::settle_for(Bci target) {
  const BlockIndex index = shape_.flow.block_index(target);
  if (target > block_->last && (plan_.is_pruned(index) || !plan_.is_join(index) || outcome_at(target))) {
    return;
  }
  for (int slot = 0; caller_ != nullptr && slot < method_.max_locals; ++slot) {
    if (shape_.assigns_local[slot]) {
      frame_.settle(local(slot), local(slot + 1));
    }
  }
  frame_.settle(stack_base(), frame_.top());
}

// In an inlined test such as isEmpty(), "return false" jumps straight to where the caller goes with that.
std::optional<Label> Translator::outcome_at(Bci target) const {
  const Instruction first = instruction_at(target);
  if (!continuation_.if_zero || (first.opcode() != Opcode::kIconst0 && first.opcode() != Opcode::kIconst1)) {
    return std::nullopt;
  }
  Instruction second = instruction_at(first.next());
  if (second.flow() == Flow::kGoto && second.target() > second.bci()) {  // A backward one may be counted.
    second = instruction_at(second.target());
  }
  if (second.opcode() != Opcode::kIreturn) {
    return std::nullopt;
  }
  return first.opcode() == Opcode::kIconst0 ? continuation_.if_zero : continuation_.if_not_zero;
}

// For a jump from the present state.
Label Translator::label_of(Bci target) {
  const BlockIndex index = shape_.flow.block_index(target);
  Target& block = blocks_[index];
  const bool is_forward = target > block_->last;
  if (is_forward && plan_.is_pruned(index)) {
    const Label exit = assembler_.new_label();
    assembler_.bind_to_exit(exit, frame_.record_site(scope_, target));
    return exit;
  }
  if (const std::optional<Label> outcome = is_forward ? outcome_at(target) : std::nullopt) {
    frame_.check_fits(*continuation_.frame, continuation_.result.live_end);
    return *outcome;
  }
  const bool is_join = !is_forward || plan_.is_join(index);
  if (is_join) {
    frame_.check_fits(on_entry_, stack_base());
    frame_.check_settled(stack_base());
  } else if (block.meeting.frame) {
    frame_.check_fits(*block.meeting.frame, frame_.top());
  }
  if (is_counted(target)) {
    counted_branches_.push_back({assembler_.new_label(), block.label, cost_of_looping(block_->last, target)});
    return counted_branches_.back().label;
  }
  if (!is_head(index)) {
    frame_.meet(block.meeting, is_join ? &on_entry_ : nullptr);
  }
  return block.label;
}

void Translator::go_to(Bci target) {
  // A return is no longer than the jump to it, and needs nothing settled.
  if (instruction_at(target).flow() == Flow::kReturn && !is_counted(target)) {
    bci_ = target;
    return translate_return();
  }
  settle_for(target);
  if (shape_.repeats_test[shape_.flow.block_index(block_->start)] && !is_counted(target) &&
      !plan_.is_pruned(shape_.flow.block_index(target))) {
    return repeat_loop_test(target);
  }
  assembler_.jump(label_of(target));
}

// javac tests at the top of a loop and jumps back from the bottom. Testing again at the bottom saves that
// jump.
void Translator::repeat_loop_test(Bci head) {
  const classfile::BasicBlock& test = shape_.flow.block_at(head);
  const Bci after_jump = next_bci_;
  is_repeating_test_ = true;
  translate_block(test);
  if (assembler_.is_reachable()) {
    go_to(test.end);
  }
  is_repeating_test_ = false;
  next_bci_ = after_jump;
}

// Whether the branch that ends this block is charged for going to `target`.
bool Translator::is_counted(Bci target) const {
  return policy.counts_bytecode && target <= block_->last;
}

void Translator::count_entry() {
  if (policy.counts_bytecode && cost_of_entering(method_) != 0) {
    assembler_.emit({.handler = handlers::count_bytecode(), .right = cost_of_entering(method_), .bits = 0},
                    site());
  }
}

void Translator::count_backward_branches() {
  for (const CountedBranch& branch : counted_branches_) {
    assembler_.bind(branch.label);
    if (assembler_.is_reachable()) {
      assembler_.emit({.handler = handlers::count_bytecode(), .right = branch.cost, .bits = 0},
                      assembler_.poll_site_of(branch.target));
      assembler_.jump(branch.target);
    }
  }
}

}  // namespace edenvm::interpreter
