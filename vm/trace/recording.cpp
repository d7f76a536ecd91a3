#include "vm/trace/recording.hpp"

#include <algorithm>

#include "vm/options/java_home.hpp"
#include "vm/process/vm_state.hpp"
#include "vm/trace/recorder.hpp"

namespace edenvm::vm::trace {
namespace {

// The header has fields for what these say.
bool is_trace_flag(std::string_view option) {
  return option.size() > 5 && (option.substr(5) == "TraceStacks" || option.substr(5) == "TraceBoot" ||
                               option.substr(5) == "TraceLifetimes");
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
  header.has_stack_changes = options.trace.stacks;
  header.fields = options.trace.stacks ? kBasicFields | kTestField : kBasicFields & ~kStackField;
  header.fields |= options.trace.lifetimes ? uint32_t{kLifetimeEvents} : 0;
  auto recorder = std::make_unique<Recorder>(options.trace, header, Origins(options));
  if (const std::string& error = recorder->file().writer().error(); !error.empty()) {
    throw BootError(error);
  }
  recorder.release()->subscribe();  // Daemon threads outlive main.
}

}  // namespace edenvm::vm::trace
