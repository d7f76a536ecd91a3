// Everything that a VM is started with.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "heap/memory_shares.hpp"
#include "interpreter/options.hpp"
#include "runtime/options.hpp"
#include "vm/options/log_selection.hpp"

namespace edenvm::vm {

// One -ea or -da option.
struct AssertionRule {
  std::string name;  // With dots; a package's without the "...". Empty for the unnamed package.
  bool is_package;
  bool enabled;
};

struct TraceOptions {
  std::string file;  // Empty: nothing is recorded.
  bool stacks = true;
  bool lifetimes = false;
  bool boot = false;
  std::vector<std::string> program;  // MAIN and its arguments, for the header.
};

struct LogOptions {
  logging::Configuration unified;
  bool verbose_gc = false;
  bool verbose_class = false;

  // JDK 8's flags.
  bool print_gc = false;
  bool print_gc_details = false;
  bool print_gc_time_stamps = false;
  bool print_gc_date_stamps = false;
  bool print_tenuring_distribution = false;
  bool print_tlab = false;
  bool print_plab = false;
  bool print_heap_at_gc = false;
  std::string gc_file;  // -Xloggc. Empty: standard output.

  bool wants_jdk8_log() const {
    return print_gc || print_gc_details || print_tenuring_distribution || print_tlab || print_plab ||
           print_heap_at_gc;
  }
  // Whether any log shows addresses, sizes or collections.
  bool shows_heap() const { return wants_jdk8_log() || unified.shows_heap(); }
};

// See vm/jdk/archive/module_archive.hpp.
struct ArchiveOptions {
  std::string file;  // Empty: the one beside libjvm.so.
  bool use = true;
  bool dump = false;
  bool print = false;
};

// See docs/process.md and docs/crashes.md.
struct ProcessOptions {
  bool raise_open_file_limit = true;
  std::string error_file;  // Empty: hs_err_pid%p.log.
  bool abort_on_crash = true;
  bool dumps_heap = false;
  std::string heap_dump_path;
  bool exits_when_exhausted = false;
};

// See docs/attach.md.
struct AttachOptions {
  bool is_disabled = false;
  bool loads_agents = true;
  bool starts_listener = false;  // At boot, without waiting for a tool's signal.
};

// Where a flag's value comes from.
struct FlagOrigin {
  enum Source : uint8_t { kDefault, kCommandLine, kEnvironment };

  Source source = kDefault;
  bool is_ergonomic = false;  // The VM has chosen the value, or changed the one that it was given.
};

struct VmOptions {
  runtime::RuntimeOptions runtime;
  interpreter::InterpreterOptions interpreter;
  TraceOptions trace;
  LogOptions log;
  ArchiveOptions archive;
  ProcessOptions process;
  AttachOptions attach;

  std::vector<std::string> arguments;  // The options as given, for RuntimeMXBean and VM.getRuntimeArguments.
  // System properties from -D and the module options, in order; of two with one name the later counts.
  std::vector<std::pair<std::string, std::string>> properties;

  std::vector<FlagOrigin> flag_origins;  // In the order of the table of flags.

  std::vector<std::string> java_agents;  // Of each -javaagent, in order: JAR or JAR=OPTIONS.

  bool assertions = false;
  bool system_assertions = false;
  std::vector<AssertionRule> assertion_rules;

  size_t max_java_stack_trace_depth = 1024;  // Zero: no limit.
  size_t active_processor_count = 0;         // Zero: ask the system.
  bool use_container_support = true;
  bool verifies_bindings = false;
  bool compact_strings = true;
  bool describe_null_pointers = true;
  bool disable_explicit_gc = false;
  bool reduce_signal_usage = false;  // -Xrs

  // The parser itself acts on these.
  heap::MemoryShares memory_shares;
  size_t max_ram = 0;  // Zero: ask the system.
  size_t auto_box_cache_max = 128;
  std::string options_file;
  std::string virtual_clock_start;
  size_t max_direct_memory_size = 0;
  bool use_serial_gc = true;
  bool use_parallel_gc = false;
  bool use_conc_mark_sweep_gc = false;
  bool use_epsilon_gc = false;
  bool use_par_new_gc = false;
  bool print_flags_final = false;
  bool print_command_line_flags = false;
  bool ignore_unrecognized_options = false;
};

}  // namespace edenvm::vm
