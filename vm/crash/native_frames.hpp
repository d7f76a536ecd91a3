// The part of a crash report that lists the crashed thread's C and C++ functions.
#pragma once

#include "vm/crash/crash_report.hpp"
#include "vm/crash/report_writer.hpp"

namespace edenvm::vm::crash {

void print_native_frames(ReportWriter& out, const Crash& crash);

// For the mangled name of a C++ function or type.
void print_demangled(ReportWriter& out, const char* name);

}  // namespace edenvm::vm::crash
