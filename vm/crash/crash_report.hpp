// Says what has gone wrong and where, and ends the process. The crash may have happened inside malloc or with
// any lock held, so the code that writes a report allocates nothing from malloc and takes no lock.
#pragma once

#include <ucontext.h>

#include <csignal>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm::crash {

struct Crash {
  const siginfo_t* signal = nullptr;
  ucontext_t* context = nullptr;  // The registers at the signal.
  bool is_out_of_memory = false;
  const char* exception_type = nullptr;  // Mangled.
  const char* exception_message = "";
};

// Whether the kernel raised the signal for an instruction. Otherwise somebody has sent it.
inline bool is_fault(const siginfo_t& signal) {
  return signal.si_code > 0;
}

// `options` must live for ever.
void prepare_crash_report(const VmOptions& options);
// Names one function that runs before a crash ends the process. It must be safe in a signal handler.
void clean_up_after_crash(void (*function)());

// Only the first thread to crash reports. The others wait here for the end.
[[noreturn]] void report_crash(const Crash& crash);
// Whether the calling thread is inside report_crash.
bool is_reporting_crash();

}  // namespace edenvm::vm::crash
