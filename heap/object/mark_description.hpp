// A mark word taken apart for people to read. Nothing here follows an address that a mark holds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "heap/object/object_model.hpp"

namespace edenvm::heap {

struct MarkPart {
  std::string_view name;  // "hash", "thread", "epoch", "age", "lock record", "monitor" or "forwarded to".
  uint64_t value;         // An address is whole, not shifted.
};

// "unlocked", "biased", "stack-locked", "inflated", "gc-marked", or for a moment "inflating".
std::string_view state_name(MarkWord mark, const ObjectModel& model);

// What the mark holds in its state, from the high bits down.
std::vector<MarkPart> parts_of(MarkWord mark, const ObjectModel& model);

// Both in one line: "unlocked: hash 0x1b6d3586, age 2", "biased: thread none, epoch 0, age 0".
std::string describe(MarkWord mark, const ObjectModel& model);

}  // namespace edenvm::heap
