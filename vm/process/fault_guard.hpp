// Runs code that may touch memory which is not there, and carries on if it does. The signal handler jumps out
// of the faulting code, so that code must hold no lock and nothing with a destructor.
#pragma once

#include <setjmp.h>

#include <atomic>
#include <cstdint>

namespace edenvm::vm::process {

enum class Faults : uint8_t {
  kMissingFilePages,  // SIGBUS, as from a mapped file that has been truncated.
  kAll,
};

struct FaultGuard {
  sigjmp_buf escape;
  Faults caught;
  FaultGuard* outer;
};

[[gnu::tls_model("initial-exec")]] inline constinit thread_local FaultGuard* innermost_guard = nullptr;

// Returns false if such a fault cut `body` short.
template <class Body>
bool survive(Faults caught, Body body) {
  FaultGuard guard;
  guard.caught = caught;
  guard.outer = innermost_guard;
  // Saving the signal mask would take a system call. The handler restores it instead.
  if (sigsetjmp(guard.escape, /*savemask=*/0) != 0) {
    innermost_guard = guard.outer;
    return false;
  }
  innermost_guard = &guard;
  std::atomic_signal_fence(std::memory_order_seq_cst);
  body();
  std::atomic_signal_fence(std::memory_order_seq_cst);
  innermost_guard = guard.outer;
  return true;
}

}  // namespace edenvm::vm::process
