// The parts of a crash report that tell what the crashed thread was doing in Java. They only read, and may
// fault where the VM's state is damaged.
#pragma once

#include "vm/crash/crash_report.hpp"
#include "vm/crash/report_writer.hpp"

namespace edenvm::vm::crash {

// Prints the thread's name and state. False if the calling thread has no Java object.
bool print_java_thread(ReportWriter& out);
void print_java_frames(ReportWriter& out, const Crash& crash);

}  // namespace edenvm::vm::crash
