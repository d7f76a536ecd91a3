// How a repeatable run counts bytecode. Both tiers charge the same amounts at the same points, so neither the
// tier nor inlining moves a switch between threads: on entering a method, and on taking a backward branch.
#pragma once

#include "interpreter/tier_policy.hpp"
#include "interpreter/types.hpp"
#include "runtime/classes/method.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

// Zero means that entering is no switch point. An accessor is not worth one, and a synchronized method cannot
// stop where it has a frame but not yet its lock.
inline int32_t cost_of_entering(const Method& method) {
  constexpr size_t kSmallestCounted = 16;
  const size_t size = method.info->code.bytecode.size();
  return size < kSmallestCounted || method.is_synchronized() ? 0 : static_cast<int32_t>(size);
}

inline int32_t cost_of_looping(Bci branch, Bci target) {
  return static_cast<int32_t>(branch - target) + 1;
}

// The top frame must be as it is before an instruction. May collect and throw.
inline void charge(Thread& thread, int32_t cost) {
  if (cost != 0 && (thread.slice_left -= cost) < 0) {
    runtime::scheduler().end_slice(thread);
  }
}

}  // namespace edenvm::interpreter
