// A signal handler may do next to nothing, so it only counts the signal and wakes a thread that calls Java.
#include "vm/jdk/jvm/signals.hpp"

#include <semaphore.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

#include "runtime/console.hpp"
#include "runtime/threads/scheduler.hpp"
#include "vm/crash/crash_handlers.hpp"
#include "vm/jdk/management/thread_dump.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jni/environment.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass signal_class("jdk/internal/misc/Signal");
EDENVM_JDK_MEMBER JdkMethod dispatch(signal_class, "dispatch", "(I)V");

// What Signal.handle0 passes and expects, besides the address of a C function.
constexpr intptr_t kRefused = -1;
constexpr intptr_t kDefault = 0;
constexpr intptr_t kIgnored = 1;
constexpr intptr_t kHandledInJava = 2;

// The signals that have come and are not yet dispatched.
class PendingSignals {
 public:
  PendingSignals() { sem_init(&total_, 0, 0); }

  // Safe in a signal handler.
  void add(int number) {
    ++counts_[number];
    sem_post(&total_);
  }

  // Blocks until there is one. For one thread only.
  int take() {
    while (sem_wait(&total_) != 0) {
    }
    int number = 1;
    while (counts_[number] == 0) {
      ++number;
    }
    --counts_[number];
    return number;
  }

 private:
  sem_t total_;
  std::array<std::atomic<int>, NSIG> counts_{};
};

PendingSignals pending_signals;
bool (*quit_filter)(Thread& dispatcher) = nullptr;

void record_signal(int number) {
  const int interrupted_errno = errno;
  pending_signals.add(number);
  errno = interrupted_errno;
}

// Unlike SIG_IGN, a handler is not passed on to child processes.
void discard_signal(int /*number*/) {}

// Returns the handler that was there, or SIG_ERR.
sighandler_t install(int number, sighandler_t handler) {
  struct sigaction action {};
  struct sigaction previous {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  return sigaction(number, &action, &previous) == 0 ? previous.sa_handler : SIG_ERR;
}

void unblock(int number) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, number);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

bool is_ignored(int number) {
  struct sigaction current {};
  return sigaction(number, nullptr, &current) == 0 && current.sa_handler == SIG_IGN;
}

// Those that run the shutdown hooks. One that is ignored, as under nohup, stays so.
bool is_shutdown_signal(int number) {
  return number == SIGHUP || number == SIGINT || number == SIGTERM;
}

// Those that HotSpot keeps from Java programs.
bool is_reserved(int number) {
  return number == SIGFPE || number == SIGILL || number == SIGSEGV || number == SIGQUIT;
}

int wait_for_signal(Thread& thread) {
  const runtime::SafeRegion blocked(thread);
  runtime::scheduler().step_aside(thread, "a signal arrived");
  return pending_signals.take();
}

[[noreturn]] void dispatch_signals(Thread& thread) {
  unblock(SIGQUIT);  // HotSpot starts its child processes with this one blocked.
  for (;;) {
    const int32_t number = wait_for_signal(thread);
    if (number == SIGQUIT) {
      if (quit_filter == nullptr || !quit_filter(thread)) {
        management::print_thread_dump();
      }
      continue;
    }
    try {
      dispatch.call(thread, number);
    } catch (const runtime::JavaException&) {
      const std::string error = runtime::klass_of(thread.take_exception()).external_name();
      runtime::print_to(
          stderr,
          fmt::format("edenvm: signal {} was lost, because starting its handler threw {}\n", number, error));
    }
  }
}

}  // namespace

void start_signal_dispatcher(Thread& thread) {
  // The write that caused either then fails with an error, which becomes an IOException.
  install(SIGPIPE, discard_signal);
  install(SIGXFSZ, discard_signal);
  if (!options().reduce_signal_usage) {
    install(SIGQUIT, record_signal);
    start_system_thread(thread, "Signal Dispatcher", dispatch_signals);
  }
}

void set_quit_filter(bool (*filter)(Thread& dispatcher)) {
  quit_filter = filter;
}

// `name` is without its "SIG".
EDENVM_EXPORT jint JVM_FindSignal(const char* name) {
  for (int number = 1; number < NSIG; ++number) {
    const char* known = sigabbrev_np(number);
    if (known != nullptr && std::strcmp(known, name) == 0) {
      return number;
    }
  }
  for (const auto& [alias, number] :
       {std::pair{"CLD", SIGCHLD}, std::pair{"IO", SIGIO}, std::pair{"IOT", SIGIOT}}) {
    if (std::strcmp(alias, name) == 0) {
      return number;
    }
  }
  return -1;
}

EDENVM_EXPORT intptr_t JVM_RegisterSignal(jint number, intptr_t handler) {
  if (is_reserved(number) || (is_shutdown_signal(number) && options().reduce_signal_usage)) {
    return kRefused;
  }
  if (is_shutdown_signal(number) && is_ignored(number)) {
    return kIgnored;
  }
  const sighandler_t previous =
      install(number, handler == kHandledInJava ? record_signal : reinterpret_cast<sighandler_t>(handler));
  if (previous == SIG_ERR) {
    return kRefused;
  }
  if (crash::is_crash_handler(previous)) {
    return kDefault;  // Java could not put it back, since it takes more arguments than a plain handler.
  }
  return previous == record_signal ? kHandledInJava : reinterpret_cast<intptr_t>(previous);
}

EDENVM_EXPORT jboolean JVM_RaiseSignal(jint number) {
  const bool is_unhandled = options().reduce_signal_usage ? is_shutdown_signal(number) || number == SIGQUIT
                                                          : is_shutdown_signal(number) && is_ignored(number);
  return !is_unhandled && std::raise(number) == 0;
}

}  // namespace edenvm::vm::jdk
