// Preloaded, this stands for a host that handles SIGSEGV before the VM starts. It maps one page on demand,
// and ends the process with status 42 at any other fault.
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>

namespace {

constexpr uintptr_t kPage = uintptr_t{1} << 44;  // programs/Crash.java has the same number.

void handle(int /*number*/, siginfo_t* info, void* /*context*/) {
  if (reinterpret_cast<uintptr_t>(info->si_addr) != kPage) {
    _exit(42);
  }
  void* page = mmap(info->si_addr, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
  *static_cast<int*>(page) = 1234;
}

[[gnu::constructor]] void install() {
  struct sigaction action {};
  action.sa_sigaction = handle;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, nullptr);
}

}  // namespace
