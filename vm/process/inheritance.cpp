#include "vm/process/inheritance.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <csignal>
#include <initializer_list>

namespace edenvm::vm::process {

// If the system refuses, the program runs with the limit that it was given.
void raise_open_file_limit() {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < limit.rlim_max) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

// A fault whose signal is blocked ends the process without a call of the handler.
void unblock_signals(bool also_shutdown) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGSEGV, SIGBUS, SIGILL, SIGFPE}) {
    sigaddset(&signals, number);
  }
  if (also_shutdown) {
    for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
      sigaddset(&signals, number);
    }
  }
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

}  // namespace edenvm::vm::process
