// Finds a stack by its callers and its innermost frame, and adds it if it is new. It keeps only ids, and
// compares through the stacks themselves, since there may be millions of them.
#pragma once

#include <vector>

#include "vm/trace/format/definitions.hpp"

namespace edenvm::vm::trace {

class StackTable {
 public:
  // None if the stack is new and there is no room for it.
  StackId intern(std::vector<Stack>& stacks, StackId callers, SiteId frame) {
    StackId& slot = find(stacks, {callers, frame});
    if (slot != StackId::kNone || stacks.size() > kMaxStacks) {
      return slot;
    }
    const StackId added = slot = static_cast<StackId>(stacks.size());
    stacks.push_back({callers, frame});
    if (index_of(added) * 2 > slots_.size()) {
      grow(stacks);
    }
    return added;
  }

 private:
  StackId& find(const std::vector<Stack>& stacks, Stack wanted) {
    constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    const size_t mask = slots_.size() - 1;
    size_t index = (index_of(wanted.callers) << 20 ^ index_of(wanted.frame)) * kGoldenRatio >> 36;
    for (;; ++index) {
      StackId& slot = slots_[index & mask];
      const Stack& stack = stacks[index_of(slot)];
      if (slot == StackId::kNone || (stack.callers == wanted.callers && stack.frame == wanted.frame)) {
        return slot;
      }
    }
  }

  void grow(const std::vector<Stack>& stacks) {
    const size_t size = slots_.size() * 2;
    slots_ = std::vector<StackId>();  // Freed first, to keep the peak low.
    slots_.resize(size);
    for (size_t id = 1; id < stacks.size(); ++id) {
      find(stacks, stacks[id]) = static_cast<StackId>(id);
    }
  }

  std::vector<StackId> slots_ = std::vector<StackId>(256);
};

}  // namespace edenvm::vm::trace
