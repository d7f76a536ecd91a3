#include "heap/object/mark_description.hpp"

#include <fmt/core.h>

#include <utility>

namespace edenvm::heap {
namespace {

using State = MarkWord::State;

std::string value_text(const MarkPart& part) {
  if (part.name == "age" || part.name == "epoch") {
    return std::to_string(part.value);
  }
  return part.value == 0 ? "none" : fmt::format("{:#x}", part.value);
}

}  // namespace

std::string_view state_name(MarkWord mark, const ObjectModel& model) {
  switch (mark.state()) {
    case State::kUnlocked: return "unlocked";
    case State::kBiased: return "biased";
    case State::kStackLocked:
      if (model.mark_style() != MarkStyle::kStackLocking) {
        return "fast-locked";
      }
      return mark == MarkWord::inflating() ? "inflating" : "stack-locked";
    case State::kInflated: return "inflated";
    default: return "gc-marked";
  }
}

std::vector<MarkPart> parts_of(MarkWord mark, const ObjectModel& model) {
  const MarkStyle style = model.mark_style();
  if (mark.is(State::kMarked)) {
    return {{"forwarded to", reinterpret_cast<uint64_t>(model.forwardee(mark))}};
  }
  if (mark.is(State::kBiased)) {
    return {{"thread", reinterpret_cast<uint64_t>(mark.biased_thread())},
            {"epoch", mark.epoch()},
            {"age", mark.age()}};
  }
  if (!mark.is_displaced(style)) {
    return {{"hash", mark.hash(style)}, {"age", mark.age()}};
  }
  if (mark == MarkWord::inflating()) {
    return {};
  }
  return {{mark.is(State::kInflated) ? "monitor" : "lock record",
           reinterpret_cast<uint64_t>(mark.address<void>())}};
}

std::string describe(MarkWord mark, const ObjectModel& model) {
  std::string text(state_name(mark, model));
  const char* separator = ": ";
  for (const MarkPart& part : parts_of(mark, model)) {
    text += fmt::format("{}{} {}", std::exchange(separator, ", "), part.name, value_text(part));
  }
  return text;
}

}  // namespace edenvm::heap
