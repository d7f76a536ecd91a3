#include "vm/trace/recording.hpp"

#include <algorithm>

#include "vm/options/java_home.hpp"
#include "vm/process/vm_state.hpp"
#include "vm/trace/recorder.hpp"

namespace edenvm::vm::trace {
namespace {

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
  auto recorder = std::make_unique<Recorder>(options.trace, header);
  if (const std::string& error = recorder->file().writer().error(); !error.empty()) {
    throw BootError(error);
  }
  runtime::the_runtime().add_observer(*recorder);
  runtime::the_runtime().add_listener(*recorder.release());  // Daemon threads outlive main.
}

}  // namespace edenvm::vm::trace
