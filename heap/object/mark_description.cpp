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

std::string_view state_name(MarkWord mark) {
  switch (mark.state()) {
    case State::kUnlocked: return "unlocked";
    case State::kBiased: return "biased";
    case State::kStackLocked: return mark == MarkWord::inflating() ? "inflating" : "stack-locked";
    case State::kInflated: return "inflated";
    default: return "gc-marked";
  }
}

std::vector<MarkPart> parts_of(MarkWord mark) {
  if (mark == MarkWord::inflating()) {
    return {};
  }
  const auto address = reinterpret_cast<uint64_t>(mark.address<void>());
  switch (mark.state()) {
    case State::kUnlocked: return {{"hash", mark.hash()}, {"age", mark.age()}};
    case State::kBiased:
      return {{"thread", reinterpret_cast<uint64_t>(mark.biased_thread())},
              {"epoch", mark.epoch()},
              {"age", mark.age()}};
    case State::kStackLocked: return {{"lock record", address}};
    case State::kInflated: return {{"monitor", address}};
    default: return {{"forwarded to", address}};
  }
}

std::string describe(MarkWord mark) {
  std::string text(state_name(mark));
  const char* separator = ": ";
  for (const MarkPart& part : parts_of(mark)) {
    text += fmt::format("{}{} {}", std::exchange(separator, ", "), part.name, value_text(part));
  }
  return text;
}

}  // namespace edenvm::heap
