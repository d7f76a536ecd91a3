#include "vm/process/crash_handlers.hpp"

#include <cxxabi.h>
#include <pthread.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <array>
#include <atomic>
#include <exception>
#include <new>
#include <typeinfo>
#include <utility>

#include "vm/process/crash_report.hpp"
#include "vm/process/fault_guard.hpp"

namespace edenvm::vm::process {
namespace {

constexpr std::array kFatalSignals{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT};
constexpr size_t kSignalStackBytes = 256 * heap::kKiB;
constexpr size_t kReserveBytes = 8 * heap::kMiB;

constinit std::array<struct sigaction, NSIG> earlier_actions{};
constinit std::atomic<void*> reserve = nullptr;
[[gnu::tls_model("initial-exec")]] constinit thread_local void* signal_stack = nullptr;

// Null if there is no room. The pages cost no memory until they are written.
void* map_untouched(size_t bytes) {
  void* memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return memory != MAP_FAILED ? memory : nullptr;
}

// Signals.

// Does what the kernel would have done for the handler that was there before. False if there was none.
bool pass_on(int number, siginfo_t* info, ucontext_t* context) {
  const struct sigaction action = earlier_actions[number];
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) {
    return action.sa_handler == SIG_IGN && !is_fault(*info);  // A fault cannot be ignored.
  }
  if ((action.sa_flags & SA_RESETHAND) != 0) {
    earlier_actions[number].sa_handler = SIG_DFL;
  }
  sigset_t blocked = action.sa_mask;
  if ((action.sa_flags & SA_NODEFER) == 0) {
    sigaddset(&blocked, number);
  }
  pthread_sigmask(SIG_BLOCK, &blocked, nullptr);
  if ((action.sa_flags & SA_SIGINFO) != 0) {
    action.sa_sigaction(number, info, context);
  } else {
    action.sa_handler(number);
  }
  return true;
}

[[noreturn]] void escape(FaultGuard& guard, const ucontext_t& context) {
  pthread_sigmask(SIG_SETMASK, &context.uc_sigmask, nullptr);
  siglongjmp(guard.escape, 1);
}

void handle_signal(int number, siginfo_t* info, void* untyped_context) {
  auto* context = static_cast<ucontext_t*>(untyped_context);
  FaultGuard* guard = is_fault(*info) ? innermost_guard : nullptr;
  if (guard != nullptr && (number == SIGBUS || is_reporting_crash())) {
    escape(*guard, *context);
  }
  // The earlier handler may mend the fault, as one that maps pages on demand does. It may also jump away.
  FaultGuard* const suspended = std::exchange(innermost_guard, nullptr);
  if (!is_reporting_crash() && pass_on(number, info, context)) {
    innermost_guard = suspended;
    return;
  }
  if (guard != nullptr && guard->caught == Faults::kAll) {
    escape(*guard, *context);
  }
  report_crash({.signal = info, .context = context});
}

// C++.

// When a program has taken all native memory, the VM still needs a little to throw OutOfMemoryError, and the
// program to handle it. So the first failure gives up a reserve, and `new` tries again. A second one cannot
// become an exception, since the VM may be in the middle of a collection or of defining a class.
void handle_failed_new() {
  if (void* memory = reserve.exchange(nullptr)) {
    munmap(memory, kReserveBytes);
  } else {
    report_crash({.is_out_of_memory = true});
  }
}

[[noreturn]] void handle_termination() {
  const std::type_info* type = abi::__cxa_current_exception_type();
  if (type == nullptr) {
    report_crash({});
  }
  try {
    throw;
  } catch (const std::bad_alloc&) {
    report_crash({.is_out_of_memory = true});
  } catch (const std::exception& error) {
    report_crash({.exception_type = type->name(), .exception_message = error.what()});
  } catch (...) {
    report_crash({.exception_type = type->name()});
  }
}

}  // namespace

// libjvm.so has its own libstdc++, so the handlers for C++ are not the host's.
void install_crash_handlers(const VmOptions& options) {
  prepare_crash_report(options);
  reserve = map_untouched(kReserveBytes);
  std::set_new_handler(handle_failed_new);
  std::set_terminate(handle_termination);

  struct sigaction action {};
  action.sa_sigaction = handle_signal;
  // Without SA_NODEFER, a second fault while the report reads a damaged stack would end the process.
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART;
  sigemptyset(&action.sa_mask);
  for (const int number : kFatalSignals) {
    sigaction(number, &action, &earlier_actions[number]);
  }
}

bool is_crash_handler(sighandler_t handler) {
  return reinterpret_cast<void*>(handler) == reinterpret_cast<void*>(handle_signal);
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
