#include "vm/jdk/intrinsics/raw_access.hpp"

#include "vm/process/fault_guard.hpp"

namespace edenvm::vm::jdk {

bool try_at_address(runtime::Intrinsic access, Thread& thread, Slot* arguments) {
  return process::survive(process::Faults::kAll, [&] { access(thread, arguments); });
}

Slot run_or_throw(runtime::Intrinsic access, Thread& thread, Slot* arguments) {
  if (!process::survive(process::Faults::kMissingFilePages, [&] { access(thread, arguments); })) {
    // The words are HotSpot's, which programs look for. It uses them for interpreted code too.
    runtime::throw_java(thread, errors::kInternal,
                        "a fault occurred in a recent unsafe memory access operation in compiled Java code");
  }
  return arguments[0];
}

}  // namespace edenvm::vm::jdk
