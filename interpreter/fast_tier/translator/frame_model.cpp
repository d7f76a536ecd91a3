#include "interpreter/fast_tier/translator/frame_model.hpp"

#include <algorithm>

#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {
namespace {

size_t accumulator_for(BasicType type) {
  if (type == BasicType::kFloat) {
    return 2;
  }
  return type == BasicType::kDouble ? 1 : 0;
}

}  // namespace

FrameModel::FrameModel(Translation& translation, Assembler& assembler, SlotIndex lowest, bool is_checked)
    : translation_(translation), assembler_(assembler), lowest_(lowest), is_checked_(is_checked) {}

void FrameModel::push(Value value, int width) {
  values_.push_back(value);
  if (width == 2) {
    values_.push_back(Value::in(top()));
  }
}

Value FrameModel::pop(int width) {
  const Value value = peek(width);
  values_.resize(values_.size() - width);
  return value;
}

void FrameModel::set_top(int slot) {
  while (top() < slot) {
    push(Value::in(top()));
  }
  values_.resize(slot - lowest_);
}

void FrameModel::settle(int first, int end) {
  // Constants first, so that the moves stay together and share an op.
  for (const bool constants : {true, false}) {
    for (int slot = first; slot < end; ++slot) {
      if (at(slot).is_constant == constants) {
        assign(static_cast<SlotIndex>(slot), at(slot));
      }
    }
  }
}

void FrameModel::release(SlotIndex slot) {
  for (int user = std::max<int>(slot + 1, kFrameSlots); user < top(); ++user) {
    if (at(user).is_in(slot)) {
      settle(user, user + 1);
    }
  }
}

void FrameModel::abandon(SlotIndex first) {
  const SlotIndex end = top();
  set_top(first);
  set_top(end);
}

void FrameModel::assign(SlotIndex slot, Value value) {
  if (value.is_in(slot)) {
    return;
  }
  const Fact inherited{slot, exact_class_of(value), root_of(value)};
  const bool has_fact = is_non_null(value);
  if (slot < top() && at(slot) == value) {
    note_written(slot);
  } else {
    note_overwritten(slot);
  }
  if (value.is_known_object) {
    assembler_.emit({.handler = handlers::load_root(), .result = slot, .root = value.root()});
    in_accumulator_[accumulator_for(BasicType::kReference)] = slot;
  } else if (value.is_constant) {
    assembler_.emit({.handler = handlers::constant(), .result = slot, .bits = value.constant.bits});
  } else {
    assembler_.move(slot, value.slot);
  }
  if (has_fact) {
    facts_.push_back(inherited);
  }
  // After `x = f()` it is x that the next op will ask for.
  if (!value.is_constant && value.slot >= top() && in_accumulator_[0] == value.slot) {
    in_accumulator_[0] = slot;
  }
}

void FrameModel::defer(SlotIndex slot, Value value) {
  note_overwritten(slot);
  values_[slot - lowest_] = value;
}

void FrameModel::note_overwritten(SlotIndex slot) {
  note_written(slot);
  if (is_checked_) {
    overwritten_.push_back(slot);
  }
}

void FrameModel::note_written(SlotIndex slot) {
  check_no_users(slot);
  if (slot < top()) {
    values_[slot - lowest_] = Value::in(slot);
  }
  std::erase_if(facts_, [&](const Fact& fact) { return fact.slot == slot; });
  for (std::optional<SlotIndex>& repeated : in_accumulator_) {
    if (repeated == slot) {
      repeated.reset();
    }
  }
}

void FrameModel::note_result(SlotIndex slot, BasicType type) {
  note_overwritten(slot);
  in_accumulator_[accumulator_for(type)] = slot;
}

void FrameModel::forget_accumulators() {
  in_accumulator_ = {};
}

Operand FrameModel::operand(Value value, BasicType type) const {
  if (value.is_constant) {
    return {Mode::kConstant, 0, value.constant};
  }
  const bool is_repeated = in_accumulator_[accumulator_for(type)] == value.slot;
  return {is_repeated ? Mode::kAccumulator : Mode::kSlot, value.slot, {}};
}

Value FrameModel::variable(int slots_down) {
  const Value value = peek(slots_down);
  if (value.is_known_object) {
    // One load serves all the slots that stand for this object.
    const auto first = std::ranges::find(values_, value);
    const auto home = static_cast<SlotIndex>(lowest_ + (first - values_.begin()));
    assign(home, value);
    std::replace(first, values_.end(), value, Value::in(home));
  } else if (value.is_constant) {
    settle(top() - slots_down, top() - slots_down + 1);
  }
  return peek(slots_down);
}

const FrameModel::Fact* FrameModel::fact_about(Value value) const {
  const auto found =
      std::find_if(facts_.begin(), facts_.end(), [&](const Fact& fact) { return value.is_in(fact.slot); });
  return found == facts_.end() ? nullptr : &*found;
}

Object* const* FrameModel::root_of(Value value) const {
  const Fact* fact = fact_about(value);
  return fact != nullptr ? fact->root : value.root();
}

Klass* FrameModel::exact_class_of(Value value) const {
  if (value.is_known_object) {
    return &runtime::klass_of(*value.root());
  }
  const Fact* fact = fact_about(value);
  return fact != nullptr ? fact->exact_class : nullptr;
}

void FrameModel::learn(Value value, Klass* exact_class) {
  if (exact_class != nullptr) {
    forget(value);
  }
  if (!value.is_constant && fact_about(value) == nullptr) {
    facts_.push_back({value.slot, exact_class});
  }
}

void FrameModel::forget(Value value) {
  std::erase_if(facts_, [&](const Fact& fact) { return value.is_in(fact.slot); });
}

void FrameModel::meet(Meeting& meeting, const Snapshot* common) const {
  if (!meeting.frame) {
    meeting = {common != nullptr ? Snapshot{common->values, facts_, common->overwritten} : save(),
               in_accumulator_};
    std::erase_if(meeting.frame->facts, [&](const Fact& fact) { return fact.slot >= top(); });
    return;
  }
  std::vector<Fact>& facts = meeting.frame->facts;
  std::erase_if(facts, [&](const Fact& fact) { return fact_about(Value::in(fact.slot)) == nullptr; });
  for (Fact& fact : facts) {
    const Fact& own = *fact_about(Value::in(fact.slot));
    fact.exact_class = fact.exact_class == own.exact_class ? own.exact_class : nullptr;
    fact.root = fact.root == own.root ? own.root : nullptr;
  }
  for (size_t index = 0; index < in_accumulator_.size(); ++index) {
    if (meeting.in_accumulator[index] != in_accumulator_[index]) {
      meeting.in_accumulator[index].reset();
    }
  }
}

void FrameModel::go_on_from(const Meeting& meeting) {
  restore(*meeting.frame);
  facts_ = meeting.frame->facts;  // With those of the operands, which `common` lacks.
  in_accumulator_ = meeting.in_accumulator;
}

void FrameModel::restore(const Snapshot& snapshot) {
  values_ = snapshot.values;
  facts_ = snapshot.facts;
  overwritten_ = snapshot.overwritten;
  std::erase_if(facts_, [&](const Fact& fact) { return fact.slot >= top(); });
  forget_accumulators();
}

SiteId FrameModel::record_site(uint16_t scope, Bci bci, int top_after_call) {
  const int stack = translation_.scopes[scope].frame + kFrameSlots;
  Site site{.bci = bci,
            .scope = scope,
            .depth = static_cast<uint16_t>(top() - stack),
            .depth_after_call = static_cast<uint16_t>(top_after_call - stack),
            .first_deferred = static_cast<uint32_t>(translation_.deferred.size())};
  std::vector<DeferredValue>& deferred = translation_.deferred;
  for (SlotIndex slot = kFrameSlots, end = top(); slot < end; ++slot) {
    if (!at(slot).is_in(slot)) {
      deferred.push_back({slot, at(slot)});
    }
  }
  site.deferred_count = deferred.size() - site.first_deferred;
  // Within inlined code a site mostly repeats the values of the one before, or the first of them.
  if (!translation_.sites.empty()) {
    const auto own = deferred.begin() + site.first_deferred;
    const uint32_t earlier = translation_.sites.back().first_deferred;
    const auto [in_own, in_earlier] = std::mismatch(own, deferred.end(), deferred.begin() + earlier, own);
    if (in_own == deferred.end() || in_earlier == own) {
      deferred.erase(own, in_own);
      site.first_deferred = earlier;
    }
  }
  translation_.sites.push_back(site);
  return static_cast<SiteId>(translation_.sites.size() - 1);
}

}  // namespace edenvm::interpreter
