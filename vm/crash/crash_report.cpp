#include "vm/crash/crash_report.hpp"

#include <fcntl.h>
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <span>

#include "vm/crash/java_frames.hpp"
#include "vm/crash/native_frames.hpp"
#include "vm/crash/report_writer.hpp"
#include "vm/process/fault_guard.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::crash {
namespace {

// A report that takes longer is stuck, as on a pipe that nobody reads.
constexpr unsigned kSecondsAllowed = 30;

constinit const VmOptions* vm_options = nullptr;
constinit std::atomic<pid_t> reporting_thread = 0;
constinit std::atomic<void (*)()> clean_up = nullptr;

[[noreturn]] void wait_for_the_end() {
  while (true) {
    pause();
  }
}

// The other threads run on during a report, and one of them may come to the program's end.
void hold_back_exit() {
  if (reporting_thread != 0) {
    wait_for_the_end();
  }
}

[[noreturn]] void end_process(int /*signal*/ = 0) {
  if (const auto function = clean_up.exchange(nullptr)) {
    function();
  }
  call_abort_hook();
  if (!vm_options->process.abort_on_crash) {
    _exit(EXIT_FAILURE);
  }
  std::signal(SIGABRT, SIG_DFL);
  std::abort();
}

// The file.

using Path = std::array<char, 4096>;

// Replaces %p with the process id, and %% with %. False if the result is too long.
bool expand(std::string_view pattern, Path& path) {
  constexpr size_t kLongestStep = 16;
  char* end = path.data();
  while (!pattern.empty() && end < &path.back() - kLongestStep) {
    const bool is_pid = pattern.starts_with("%p");
    end = is_pid ? fmt::format_to(end, "{}", getpid()) : std::copy_n(pattern.data(), 1, end);
    pattern.remove_prefix(is_pid || pattern.starts_with("%%") ? 2 : 1);
  }
  *end = '\0';
  return pattern.empty();
}

// Only a file that the user has named is ever overwritten. Negative if none can be made.
int create_file(Path& path) {
  constexpr mode_t kMode = 0666;
  constexpr int kFlags = O_WRONLY | O_CREAT | O_CLOEXEC;
  if (const std::string& pattern = vm_options->process.error_file; !pattern.empty()) {
    errno = ENAMETOOLONG;
    if (const int file = expand(pattern, path) ? open(path.data(), kFlags | O_TRUNC, kMode) : -1; file >= 0) {
      return file;
    }
    ReportWriter().print("edenvm: cannot write the ErrorFile {}: {}\n", path.data(), strerrordesc_np(errno));
  }
  for (const std::string_view pattern : {"hs_err_pid%p.log", "/tmp/hs_err_pid%p.log"}) {
    expand(pattern, path);
    if (const int file = open(path.data(), kFlags | O_EXCL, kMode); file >= 0) {
      return file;
    }
  }
  return -1;
}

// The parts of a report.

void print_signal(ReportWriter& out, const siginfo_t& signal) {
  out.print("SIG{} ({})", sigabbrev_np(signal.si_signo), sigdescr_np(signal.si_signo));
  if (signal.si_code == SI_KERNEL) {
    out.print("\n");  // The processor has given no address.
  } else if (is_fault(signal)) {
    out.print(" at address {}\n", signal.si_addr);
  } else {
    out.print(", sent by {} {}\n", signal.si_pid == getpid() ? "its own process" : "process", signal.si_pid);
  }
  if (signal.si_signo == SIGBUS && signal.si_code == BUS_ADRERR) {
    out.print("A mapped file may have been truncated, or its disk may be full.\n");
  }
}

void print_memory_limits(ReportWriter& out) {
  for (const auto& [resource, letter] : {std::pair{RLIMIT_AS, 'v'}, std::pair{RLIMIT_DATA, 'd'}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      out.print("The limit of ulimit -{} is {} KB.\n", letter, limit.rlim_cur / heap::kKiB);
    }
  }
}

void print_cause(ReportWriter& out, const Crash& crash) {
  out.print("edenvm has crashed: ");
  if (crash.signal != nullptr) {
    print_signal(out, *crash.signal);
  } else if (crash.is_out_of_memory) {
    out.print("native memory is exhausted\n");
    out.print("Lower -Xmx or -Xss, use fewer threads or direct buffers, or raise the process's limits.\n");
    print_memory_limits(out);
  } else if (crash.exception_type != nullptr) {
    out.print("nothing caught the C++ exception ");
    print_demangled(out, crash.exception_type);
    out.print("{}{}\n", *crash.exception_message != '\0' ? ": " : "", crash.exception_message);
  } else {
    out.print("std::terminate was called\n");
  }
}

void print_thread(ReportWriter& out, const Crash& /*crash*/) {
  out.print("\nThread: ");
  if (!print_java_thread(out)) {
    std::array<char, 16> name{};
    prctl(PR_GET_NAME, name.data());
    out.print("\"{}\", not a Java thread", name.data());
  }
  out.print(" (thread {} of process {})\n", gettid(), getpid());
}

void print_words(ReportWriter& out, std::string_view title, std::span<const std::string> words) {
  out.print("{}:", title);
  for (const std::string& word : words) {
    out.print(" {}", word);
  }
  out.print("{}\n", words.empty() ? " none" : "");
}

void print_setting(ReportWriter& out, const Crash& /*crash*/) {
  print_words(out, "\nOptions", vm_options->arguments);
  print_words(out, "Program", vm_options->trace.program);
  out.print("VM: edenvm {} on the class library of {}\n", EDENVM_VERSION, vm_options->runtime.java_home);
}

}  // namespace

void prepare_crash_report(const VmOptions& options) {
  vm_options = &options;
  std::atexit(hold_back_exit);
}

void clean_up_after_crash(void (*function)()) {
  clean_up = function;
}

void report_crash(const Crash& crash) {
  if (is_reporting_crash()) {
    end_process();
  }
  if (pid_t nobody = 0; !reporting_thread.compare_exchange_strong(nobody, gettid())) {
    wait_for_the_end();
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGALRM, end_process);
  alarm(kSecondsAllowed);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);

  static Path path;
  const int file = create_file(path);
  ReportWriter out(file);
  for (const auto print_part :
       {print_cause, print_thread, print_java_frames, print_native_frames, print_setting}) {
    if (!survive(process::Faults::kAll, [&] { print_part(out, crash); })) {
      out.print("\t(The rest of this part cannot be read.)\n");
    }
  }
  if (file >= 0) {
    ReportWriter().print("This report is saved in {}\n", path.data());
  }
  end_process();
}

bool is_reporting_crash() {
  return reporting_thread == gettid();
}

}  // namespace edenvm::vm::crash
