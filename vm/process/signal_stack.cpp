#include "vm/process/signal_stack.hpp"

#include <sys/mman.h>

#include <csignal>
#include <utility>

namespace edenvm::vm::process {
namespace {

constexpr size_t kSignalStackBytes = 256 << 10;

[[gnu::tls_model("initial-exec")]] constinit thread_local void* signal_stack = nullptr;

}  // namespace

void* map_untouched(size_t bytes) {
  void* memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return memory != MAP_FAILED ? memory : nullptr;
}

void add_signal_stack() {
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) != 0 || (stack.ss_flags & SS_DISABLE) == 0) {
    return;
  }
  signal_stack = map_untouched(kSignalStackBytes);
  if (signal_stack != nullptr) {
    stack = {.ss_sp = signal_stack, .ss_flags = 0, .ss_size = kSignalStackBytes};
    sigaltstack(&stack, nullptr);
  }
}

void remove_signal_stack() {
  if (signal_stack == nullptr) {
    return;
  }
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && stack.ss_sp == signal_stack) {
    stack.ss_flags = SS_DISABLE;
    sigaltstack(&stack, nullptr);
  }
  munmap(std::exchange(signal_stack, nullptr), kSignalStackBytes);
}

}  // namespace edenvm::vm::process
