#include "vm/crash/crash_handlers.hpp"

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

#include "vm/crash/crash_report.hpp"
#include "vm/process/fault_guard.hpp"
#include "vm/process/signal_stack.hpp"

namespace edenvm::vm::crash {
namespace {

constexpr std::array kFatalSignals{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT};
constexpr size_t kReserveBytes = 8 * heap::kMiB;

constinit std::array<struct sigaction, NSIG> earlier_actions{};
constinit std::atomic<void*> reserve = nullptr;

using process::FaultGuard;
using process::Faults;
using process::innermost_guard;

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
  reserve = process::map_untouched(kReserveBytes);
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

}  // namespace edenvm::vm::crash
