#include "vm/trace/recording.hpp"

#include <algorithm>

#include "vm/options/java_home.hpp"
#include "vm/trace/recorder.hpp"
#include "vm/virtual_machine.hpp"

namespace edenvm::vm::trace {
namespace {

constinit Recorder* recorder = nullptr;

// The header has fields for what these say.
bool is_trace_flag(std::string_view option) {
  return option == "-XX:+TraceStacks" || option == "-XX:+TraceBoot";
}

}  // namespace

Header header_for(const VmOptions& options) {
  Header header;
  header.jdk_version = jdk_version(options.runtime.java_home);
  std::ranges::remove_copy_if(options.arguments, std::back_inserter(header.options), is_trace_flag);
  header.program = options.trace.program;
  header.deterministic = options.runtime.deterministic;
  header.includes_boot = options.trace.boot;
  return header;
}

void install(const VmOptions& options) {
  if (options.trace.file.empty()) {
    return;
  }
  Header header = header_for(options);
  header.vm = "edenvm";
  header.vm_version = EDENVM_VERSION;
  header.fields = options.trace.stacks ? kAllFields : kAllFields & ~kStackField;
  recorder = new Recorder(options.trace, header);
  if (const std::string& error = recorder->file().writer().error(); !error.empty()) {
    const std::string message = error;
    delete std::exchange(recorder, nullptr);
    throw BootError(message);
  }
  runtime::the_runtime().allocation_listeners().push_back(recorder);
  runtime::the_runtime().listeners().push_back(recorder);
  interpreter::HitListener::installed = recorder;
}

void end_boot() {
  if (recorder != nullptr) {
    recorder->end_boot();
  }
}

void begin_program(const runtime::Klass* main_class) {
  if (recorder != nullptr) {
    recorder->begin_program(main_class);
  }
}

void thread_renamed(runtime::Thread& thread) {
  if (recorder != nullptr) {
    recorder->thread_renamed(thread);
  }
}

void finish() {
  if (recorder != nullptr) {
    recorder->file().finish();
  }
}

}  // namespace edenvm::vm::trace
