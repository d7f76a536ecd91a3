#include "interpreter/escape/analysis.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/liveness.hpp"
#include "interpreter/escape/call_target.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/linking/resolver.hpp"

namespace edenvm::interpreter {
namespace {

using classfile::BlockIndex;
using classfile::Instruction;

// For one site, callees included.
constexpr int kDeepestCall = 10;
constexpr int64_t kMostSteps = 50'000;

// What is known of one slot.
struct Content {
  bool may_be_subject = false;
  Klass* exact_class = nullptr;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated body for a pointer.
  auto operator<=>(const Content&) const = default;
};

// The locals, then the operand stack.
using State = std::vector<Content>;

bool holds_subject(std::span<const Content> slots) {
  return std::ranges::any_of(slots, &Content::may_be_subject);
}

// What a method does with the subject.
struct Summary {
  Verdict verdict;
  std::optional<Bci> return_of_subject = {};
};

// What the methods that are followed for one site share.
struct Inquiry {
  Klass& subject;
  // Following only the paths on which the subject exists is quick, but misses the classes of older objects.
  bool follows_all_paths = false;
  bool missed_a_class = false;
  int64_t steps_left = kMostSteps;
  // A callee has no summary while it is being followed, or if it cannot be.
  std::map<std::pair<Method*, State>, std::optional<Summary>> summaries = {};
};

// Follows the subject through one method: that of its site, or a callee.
class Walk {
 public:
  Walk(Inquiry& inquiry, Method& method, const MethodShape& shape, int depth, std::optional<Bci> site)
      : inquiry_(inquiry),
        method_(method),
        flow_(shape.flow),
        depth_(depth),
        site_(site),
        on_entry_(flow_.blocks().size()) {}

  Summary run(BlockIndex first, State state) {
    state.resize(method_.max_locals + flow_.blocks()[first].stack_depth);
    on_entry_[first] = std::move(state);
    pending_.insert(first);
    while (!pending_.empty() && !summary_.verdict.escapes()) {
      run_block(pending_.extract(pending_.begin()).value());
    }
    return summary_;
  }

 private:
  void run_block(BlockIndex index) {
    const classfile::BasicBlock& block = flow_.blocks()[index];
    state_ = *on_entry_[index];
    flow_to_handlers(block);
    for (bci_ = block.start; bci_ < block.end && !summary_.verdict.escapes(); bci_ = current().next()) {
      execute();
      if (classfile::is_store(current().opcode())) {
        flow_to_handlers(block);
      }
    }
    for (const BlockIndex successor : block.successors) {
      flow_to(successor, state_);
    }
  }

  void flow_to_handlers(const classfile::BasicBlock& block) {
    for (const BlockIndex handler : block.handlers) {
      State caught(state_.begin(), state_.begin() + method_.max_locals);
      caught.emplace_back();
      flow_to(handler, caught);
    }
  }

  void flow_to(BlockIndex index, const State& state) {
    spend(1 + static_cast<int64_t>(state.size()) / 8);
    if (summary_.verdict.escapes() || !(inquiry_.follows_all_paths || holds_subject(state))) {
      return;
    }
    std::optional<State>& known = on_entry_[index];
    State merged = state;
    for (size_t slot = 0; known && slot < merged.size(); ++slot) {
      merged[slot].may_be_subject |= (*known)[slot].may_be_subject;
      if (merged[slot].exact_class != (*known)[slot].exact_class) {
        merged[slot].exact_class = nullptr;
      }
    }
    if (merged != known) {
      known = std::move(merged);
      pending_.insert(index);
    }
  }

  void execute() {
    spend(1);
    const Opcode opcode = current().opcode();
    const classfile::StackEffect effect = classfile::stack_effect(method_.pool(), current());
    operands_.assign(state_.end() - effect.popped_slots, state_.end());
    state_.resize(state_.size() - effect.popped_slots);

    const Content result = bci_ == site_ ? make_subject() : result_of(opcode);
    for (const char letter : effect.pushes) {
      state_.push_back(letter >= 'a' ? operands_[letter - 'a'] : result);  // dup and its kin use a to d.
      if (letter == 'J' || letter == 'D') {
        state_.emplace_back();
      }
    }
  }

  // What is not named here only looks at its operands, or into them.
  Content result_of(Opcode opcode) {
    if (classfile::is_load(opcode)) {
      return state_[current().local()];
    }
    if (classfile::is_store(opcode)) {
      std::ranges::copy(operands_, state_.begin() + current().local());
      return {};
    }
    if (opcode >= Opcode::kInvokevirtual && opcode <= Opcode::kInvokedynamic) {
      return holds_subject(operands_) ? call() : Content{};
    }
    switch (opcode) {
      case Opcode::kCheckcast: return operands_.back();
      case Opcode::kNew:
        return {.exact_class = runtime::resolved_entry<Klass>(*method_.file, current().pool_index())};
      case Opcode::kPutfield:
      case Opcode::kPutstatic: return escape_if_on_top(Escape::kStoredInField);
      case Opcode::kAastore: return escape_if_on_top(Escape::kStoredInArray);
      case Opcode::kAthrow: return escape_if_on_top(Escape::kThrown);
      case Opcode::kMonitorenter:
      case Opcode::kMonitorexit: return escape_if_on_top(Escape::kLocked);
      case Opcode::kAreturn:
        if (operands_.back().may_be_subject) {
          summary_.return_of_subject = bci_;
        }
        return {};
      default: return {};
    }
  }

  // A site has room for one object, so the one before must be dead by now.
  Content make_subject() {
    if (holds_subject(operands_)) {
      summary_.verdict = {Escape::kStillLive};
    }
    if (holds_subject(state_) && !live_locals_) {
      live_locals_ = classfile::Liveness(method_.info->code.bytecode, flow_).before(bci_);
    }
    for (size_t slot = 0; slot < state_.size(); ++slot) {
      if (std::exchange(state_[slot].may_be_subject, false) &&
          (slot >= method_.max_locals || live_locals_->contains(slot))) {
        summary_.verdict = {Escape::kStillLive};
      }
    }
    const bool is_call = current().opcode() < Opcode::kNew;  // Which may return another object instead.
    return {true, is_call ? nullptr : &inquiry_.subject};
  }

  Content call() {
    // If only the receiver can be the subject, the call matters only when it is.
    Content& receiver = operands_.front();
    if (current().opcode() != Opcode::kInvokestatic && !holds_subject(std::span(operands_).subspan(1))) {
      receiver.exact_class = &inquiry_.subject;
    }
    const CallTarget target = certain_target(*method_.file, current(), receiver.exact_class);
    inquiry_.missed_a_class |= target.needs_receiver_class;
    Method* callee = target.method;
    if (callee != nullptr && callee->is_synchronized() && !callee->is_static() && receiver.may_be_subject) {
      return escape(Escape::kLocked);
    }
    // The JDK's Object.<init> hands on only a finalizable object, which is never a subject.
    if (callee != nullptr &&
        (callee->borrows_arguments || (callee->is_object_constructor && !callee->file->is_from_agent))) {
      return {};
    }
    if (callee == nullptr || callee->kind != runtime::MethodKind::kBytecode) {
      escape(Escape::kPassedToUnknownCode);
      summary_.verdict.awaits_class = target.awaits_class;
      return {};
    }
    const Summary summary = summary_of(*callee);
    if (summary.verdict.escapes()) {
      summary_.verdict = summary.verdict;
    }
    return {.may_be_subject = summary.return_of_subject.has_value()};
  }

  Summary summary_of(Method& callee) {
    const auto [entry, is_new] = inquiry_.summaries.try_emplace({&callee, operands_});
    if (is_new && depth_ < kDeepestCall) {
      const MethodShape* shape = TierState::of(callee).shape(callee);
      if (shape != nullptr && !shape->has_subroutine) {
        entry->second = Walk(inquiry_, callee, *shape, depth_ + 1, std::nullopt).run(0, operands_);
      }
    }
    return entry->second.value_or(Summary{{Escape::kTooComplex, &method_, bci_}});
  }

  Content escape_if_on_top(Escape reason) {
    return operands_.back().may_be_subject ? escape(reason) : Content{};
  }

  Content escape(Escape reason) {
    summary_.verdict = {reason, &method_, bci_};
    return {};
  }

  void spend(int64_t steps) {
    if ((inquiry_.steps_left -= steps) < 0 && !summary_.verdict.escapes()) {
      summary_.verdict = {Escape::kTooComplex};
    }
  }

  Instruction current() const { return {method_.info->code.bytecode, bci_}; }

  Inquiry& inquiry_;
  Method& method_;
  const classfile::ControlFlow& flow_;
  const int depth_;
  const std::optional<Bci> site_;                  // Nothing in a callee.
  std::optional<classfile::SlotSet> live_locals_;  // At the site.

  std::vector<std::optional<State>> on_entry_;  // By block.
  std::set<BlockIndex> pending_;
  Summary summary_;

  Bci bci_ = 0;
  State state_;
  State operands_;  // What the current instruction has popped.
};

}  // namespace

Verdict follow_object(Method& method, Bci site, Klass& subject) {
  const MethodShape* shape = TierState::of(method).shape(method);
  if (shape == nullptr || shape->has_subroutine) {
    return {Escape::kTooComplex};
  }
  Inquiry quick{subject};
  Summary summary = Walk(quick, method, *shape, 0, site).run(shape->flow.block_index(site), {});
  if (quick.missed_a_class) {
    Inquiry thorough{.subject = subject, .follows_all_paths = true};
    summary = Walk(thorough, method, *shape, 0, site).run(0, {});
  }
  if (summary.return_of_subject && !summary.verdict.escapes()) {
    return {Escape::kReturned, &method, *summary.return_of_subject};
  }
  return summary.verdict;
}

}  // namespace edenvm::interpreter
