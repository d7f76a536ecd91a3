// Asserts the invariants that frame_model.hpp lists. Breaking one seldom gives a wrong result at once, so a
// test that checks them finds a fault of the translator in far fewer programs than one that only compares
// output.

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "interpreter/fast_tier/translator/frame_model.hpp"
#include "runtime/classes/method.hpp"
#include "runtime/exceptions.hpp"

namespace edenvm::interpreter {

void FrameModel::require(bool holds, int slot, const char* complaint) const {
  if (!holds) {
    runtime::fatal(fmt::format("in translating {}, slot {} {}. -XX:-UseFastTier avoids the translator",
                               translation_.scopes.front().method->external_name(), slot, complaint));
  }
}

void FrameModel::check_homes() const {
  for (SlotIndex slot = lowest_; is_checked_ && slot < top(); ++slot) {
    const Value value = at(slot);
    if (!value.is_in(slot)) {
      require(slot >= kFrameSlots, slot, "is a local of the outermost method, but is deferred");
      require(value.is_constant || value.slot < slot, slot, "has its home above it");
      require(value.is_constant || at(value.slot).is_in(value.slot), slot, "has a home that is not settled");
    }
  }
}

void FrameModel::check_no_users(SlotIndex slot) const {
  for (int user = slot + 1; is_checked_ && user < top(); ++user) {
    require(!at(user).is_in(slot), slot, "is overwritten while it is the home of another");
  }
}

void FrameModel::check_fits(const Snapshot& snapshot, SlotIndex end) const {
  if (!is_checked_) {
    return;
  }
  const auto expected = std::span(snapshot.values).first(end - lowest_);
  for (SlotIndex slot = lowest_; slot < end; ++slot) {
    require(at(slot).is_in(slot) || !expected[slot - lowest_].is_in(slot), slot,
            "is deferred at a jump whose target takes it for settled");
  }
  for (const SlotIndex slot : std::span(overwritten_).subspan(snapshot.overwritten.size())) {
    if (slot < end) {
      require(expected[slot - lowest_].is_in(slot), slot, "gets its old value back where paths join");
      require(std::ranges::count(expected, Value::in(slot)) == 1, slot,
              "has a new value, but is the home of the old one where paths join");
      require(std::ranges::count(snapshot.facts, slot, &Fact::slot) == 0, slot,
              "has a new value, but the facts of the old one where paths join");
    }
  }
}

void FrameModel::check_settled(SlotIndex first) const {
  for (SlotIndex slot = first; is_checked_ && slot < top(); ++slot) {
    require(at(slot).is_in(slot), slot, "is an operand that is deferred at a jump");
  }
}

}  // namespace edenvm::interpreter
