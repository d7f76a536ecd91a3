// The options and flags that edenvm acts on.
#include "vm/options/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "runtime/warning.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {

using heap::kKiB;
using heap::kMiB;

std::vector<Flag> flags_of(VmOptions& options) {
  constexpr size_t kLargestInt = std::numeric_limits<int32_t>::max();
  constexpr size_t kLargestHeap = size_t{1} << 46;  // Half of a process's address space.
  constexpr bool kOrZero = true;
  constexpr TextKind kDate{"an ISO date or instant, or now", "2025-06-30"};
  constexpr TextKind kPattern{"a pattern such as java.util.*.get", "PATTERN"};
  heap::HeapOptions& heap = options.runtime.heap;
  heap::TlabOptions& tlab = heap.tlab;
  heap::ParallelOptions& parallel = heap.parallel;
  heap::FieldOrder& order = options.runtime.field_order;
  heap::MemoryShares& shares = options.memory_shares;
  LogOptions& log = options.log;
  runtime::BiasOptions& bias = options.runtime.bias;

  return {
      {"UseTLAB", &tlab.use_tlab, "Allocate from a buffer of the thread's own"},
      {"ZeroTLAB", &tlab.zero_tlab, "Zero each new TLAB whole, not object by object"},
      {"ResizeTLAB", &tlab.resize_tlab, "Fit each thread's TLAB size to its allocation rate"},
      {"TLABStats", &tlab.tlab_stats, "Keep the statistics that size new threads' TLABs"},
      {"RefillTLABOnNew", &tlab.refill_tlab_on_new, "Off gives JDK 8's `new`: a miss goes to eden's CAS"},
      {"TLABSize", Number{&tlab.tlab_size}, "First TLAB size in bytes; 0 derives it from eden"},
      {"MinTLABSize", Number{&tlab.min_tlab_size, 1, kLargestHeap}, "Smallest TLAB in bytes"},
      {"TLABRefillWasteFraction", Number{&tlab.refill_waste_fraction, 1, kLargestInt},
       "A refill may waste 1/N of the TLAB"},
      {"TLABWasteIncrement", Number{&tlab.waste_increment, 0, kLargestInt},
       "Words added to that limit when a miss keeps the TLAB"},
      {"TLABWasteTargetPercent", Number{&tlab.waste_target_percent, 1, 100},
       "Share of eden that TLABs may leave unused"},
      {"TLABAllocationWeight", Number{&tlab.allocation_weight, 0, 100},
       "Weight of the newest sample in the allocation rate"},

      {"UseSerialGC", &options.use_serial_gc, "Collect on one thread; the default collector"},
      {"UseParallelGC", &options.use_parallel_gc, "Collect the young generation on several threads"},
      {"UseConcMarkSweepGC", &options.use_conc_mark_sweep_gc,
       "The same, over an old generation of free lists"},
      {"UseParNewGC", &options.use_par_new_gc, "Accepted beside UseConcMarkSweepGC, which implies it"},
      {"UseEpsilonGC", &options.use_epsilon_gc, "Never collect"},
      {"ParallelGCThreads", Number{&parallel.gc_threads, 0, 1024},
       "Workers of a young collection; 0 follows the processors"},
      {"YoungPLABSize", Number{&parallel.young_plab_size, 256, kMiB},
       "Words in a worker's buffer in to-space"},
      {"OldPLABSize", Number{&parallel.old_plab_size, 16, kMiB},
       "Words that a worker takes from old at a time"},
      {"InitialSurvivorRatio", Number{&parallel.initial_survivor_ratio, 3, kLargestInt},
       "Parallel: the young size over one survivor's"},
      {"InitialTenuringThreshold", Number{&parallel.initial_tenuring_threshold, 0, 16},
       "Parallel: the first tenuring threshold"},
      {"CMSInitiatingOccupancyFraction", Number{&parallel.cms_initiating_occupancy_fraction, 0, 100},
       "CMS: percentage of old in use that starts a sweep"},
      {"InitialHeapSize", Number{&heap.initial_heap_size, kMiB, kLargestHeap, kOrZero},
       "In bytes; 0 derives it from the machine's memory"},
      {"MaxHeapSize", Number{&heap.max_heap_size, 2 * kMiB, kLargestHeap, kOrZero},
       "In bytes; 0 derives it from the machine's memory"},
      {"MaxRAM", Number{&options.max_ram},
       "Bytes of memory that the percentages refer to; 0 asks the system"},
      {"MaxRAMPercentage", Decimal{&shares.largest, 0, 100}, "Share of that memory for MaxHeapSize"},
      {"MinRAMPercentage", Decimal{&shares.largest_on_small_machine, 0, 100},
       "The same, if this share is under 125 MB"},
      {"InitialRAMPercentage", Decimal{&shares.initial, 0, 100}, "Share of that memory for InitialHeapSize"},
      {"UseContainerSupport", &options.use_container_support, "Heed the limits of the control group"},
      {"NewSize", Number{&heap.new_size, 0, kLargestHeap}, "First young size in bytes; 0 follows NewRatio"},
      {"MaxNewSize", Number{&heap.max_new_size, 0, kLargestHeap},
       "Largest young size in bytes; 0 follows NewRatio"},
      {"NewRatio", Number{&heap.new_ratio, 1, kLargestInt}, "Old generation's size over the young one's"},
      {"SurvivorRatio", Number{&heap.survivor_ratio, 1, kLargestInt}, "Eden's size over one survivor's"},
      {"TargetSurvivorRatio", Number{&heap.target_survivor_ratio, 0, 100},
       "Percentage of a survivor that a collection should fill"},
      {"MaxTenuringThreshold", Number{&heap.max_tenuring_threshold, 0, 16},
       "Age by which an object is promoted"},
      {"PretenureSizeThreshold", Number{&heap.pretenure_size_threshold},
       "Bytes from which a TLAB miss goes to old; 0 for never"},
      {"MinHeapFreeRatio", Number{&heap.min_heap_free_ratio, 0, 100},
       "Old grows if a full collection leaves less than this percentage free"},
      {"MaxHeapFreeRatio", Number{&heap.max_heap_free_ratio, 0, 100},
       "Old shrinks if a full collection leaves more than this percentage free"},
      {"SoftRefLRUPolicyMSPerMB", Number{&heap.soft_ref_lru_policy_ms_per_mb, 0, kLargestInt},
       "Life of an idle soft reference, in ms per free MB"},
      {"ClassUnloading", &options.runtime.metaspace.unloads_classes,
       "A full collection frees the classes that nothing reaches"},
      {"MetaspaceSize", Number{&options.runtime.metaspace.first_threshold},
       "Bytes of class metadata at which it first causes a collection"},
      {"MaxMetaspaceSize", Number{&options.runtime.metaspace.limit},
       "Most bytes of class metadata; 0 for no limit"},
      {"DisableExplicitGC", &options.disable_explicit_gc, "Ignore System.gc()"},
      {"CollectEvery", Number{&heap.collect_every}, "Collect at every Nth allocation; 0 for never"},
      {"VerifyHeap", &heap.verify_heap, "Check the heap at each collection"},

      {"EpsilonElasticTLAB", &tlab.elastic.enabled, "Epsilon: start TLABs small and let them grow"},
      {"EpsilonTLABElasticity", Decimal{&tlab.elastic.elasticity, 1},
       "Epsilon: each TLAB's size over the last one's"},
      {"EpsilonElasticTLABDecay", &tlab.elastic.decays, "Epsilon: an idle thread starts small again"},
      {"EpsilonTLABDecayTime", Number{&tlab.elastic.decay_time_ms, 1, kLargestInt},
       "Epsilon: milliseconds without a refill that count as idle"},
      {"EpsilonMaxTLABSize", Number{&tlab.elastic.max_size, 1, kLargestHeap},
       "Epsilon: largest TLAB in bytes"},

      {"PrintGC", &log.print_gc, "Print a line for each collection, as JDK 8 does"},
      {"PrintGCDetails", &log.print_gc_details, "The same by generation, and the heap at exit"},
      {"PrintGCTimeStamps", &log.print_gc_time_stamps, "Begin those lines with the seconds since start"},
      {"PrintGCDateStamps", &log.print_gc_date_stamps, "Begin those lines with the date and time"},
      {"PrintTenuringDistribution", &log.print_tenuring_distribution,
       "Print the survivors' ages at each young collection"},
      {"PrintTLAB", &log.print_tlab, "Print each thread's TLAB statistics at each collection"},
      {"PrintPLAB", &log.print_plab, "Print the use of PLABs at each parallel scavenge"},
      {"PrintHeapAtGC", &log.print_heap_at_gc, "Print each space before and after each pause"},

      {"UseCompressedOops", &heap.use_compressed_oops, "32-bit references, if the heap is small enough"},
      {"UseCompressedClassPointers", &heap.use_compressed_class_pointers, "32-bit class pointers in headers"},
      {"UseCompactObjectHeaders", &options.runtime.wants_compact_headers,
       "JDK 25: an 8-byte header, with the klass in the mark word"},
      {"ObjectAlignmentInBytes", Number{&heap.object_alignment, 8, 256},
       "Objects begin at multiples of this power of two"},
      {"CompactStrings", &options.compact_strings, "One byte for each character of a Latin-1 string"},
      {"AutoBoxCacheMax", Number{&options.auto_box_cache_max, 0, kLargestInt},
       "If given, the largest int whose box is shared"},
      {"UseHandles", &heap.use_handles, "References name entries of a pool; Serial and Epsilon only"},
      {"UseTransparentHugePages", &heap.use_transparent_huge_pages, "Ask for huge pages for the generations"},
      {"AlwaysPreTouch", &heap.always_pre_touch, "Fetch the pages of the generations before they are used"},
      {"RestrictContended", &options.runtime.restrict_contended, "Honour @Contended only in the JDK"},
      {"FieldsAllocationStyle", Number{&order.allocation_style, 0, 2},
       "If given, JDK 8's order: references first, last, or by the superclass"},
      {"CompactFields", &order.compact_fields, "If given, JDK 8's order: fill the gap before a long"},

      {"UseBiasedLocking", &bias.enabled, "Bias an object to the first thread that locks it"},
      {"BiasedLockingStartupDelay", Number{&bias.startup_delay_ms, 0, kLargestInt},
       "Milliseconds before new objects can be biased"},
      {"BiasedLockingBulkRebiasThreshold", Number{&bias.bulk_rebias_threshold, 0, kLargestInt},
       "The revocation that advances a class's epoch"},
      {"BiasedLockingBulkRevokeThreshold", Number{&bias.bulk_revoke_threshold, 0, kLargestInt},
       "The revocation that ends a class's biasing"},
      {"BiasedLockingDecayTime", Number{&bias.decay_time_ms, 500, kLargestInt},
       "Milliseconds after a new epoch until the count restarts"},

      {"UseFastTier", &options.interpreter.use_fast_tier, "Off runs all code in the switch tier"},
      {"FastTierThreshold", Number{&options.interpreter.fast_tier_threshold, 0, kLargestInt},
       "Calls plus loop turns before translation"},
      {"VerifyFastTier", &options.interpreter.verify_fast_tier, "Assert the translator's invariants"},
      {"FastTierLimit", Number{&options.interpreter.fast_tier_limit, 0, kLargestInt},
       "Translate only the first N methods that get hot; 0 for all"},
      {"FastTierOnly", &options.interpreter.fast_tier_only, "Translate only the methods that match",
       kPattern},
      {"PrintFastTier", &options.interpreter.print_fast_tier,
       "Print a numbered line for each method that is translated"},
      {"PrintTranslation", &options.interpreter.print_translation, "Print the ops of the methods that match",
       kPattern},
      {"DoEscapeAnalysis", &options.interpreter.do_escape_analysis,
       "Find the objects that cannot outlive their frame"},
      {"EliminateAllocations", &options.interpreter.eliminate_allocations,
       "Allocate those objects in the frame"},
      {"PrintEscapeAnalysis", &options.interpreter.print_escape_analysis,
       "Print each site's verdict and its reason"},

      {"Deterministic", &options.runtime.deterministic,
       "Repeatable runs: threads take turns, time is virtual"},
      {"ScheduleSeed", Number{&options.runtime.repeatable.seed}, "Chooses the turns of a repeatable run"},
      {"VirtualClockStart", &options.virtual_clock_start,
       "Where a repeatable run's clock starts, if not at 2024-01-01", kDate},
      {"SkipIdleTime", &options.runtime.repeatable.skips_idle_time,
       "A repeatable run's clock jumps ahead while all threads wait"},

      {"TraceFile", &options.trace.file, "Record every allocation in this file; %p is the process id"},
      {"TraceStacks", &options.trace.stacks, "Record each allocation's call stack too"},
      {"TraceLifetimes", &options.trace.lifetimes, "Record which objects die and which stay alive"},
      {"TraceBoot", &options.trace.boot, "Record from the VM's start, not from main's"},

      {"UseSharedSpaces", &options.archive.use, "Take the module graph from the archive, if that fits"},
      {"ModuleArchiveFile", &options.archive.file, "The archive, if not modules.archive beside libjvm.so"},
      {"DumpModuleArchive", &options.archive.dump, "Write the archive and stop"},
      {"PrintModuleArchive", &options.archive.print, "Say whether the archive is used, or why not"},

      {"ThreadStackSize", Number{&options.runtime.thread_stack_size, 136, kMiB, kOrZero, kKiB},
       "Each thread's Java stack in KB; 0 for the default"},
      {"MaxJavaStackTraceDepth", Number{&options.max_java_stack_trace_depth, 0, kLargestInt / 2},
       "Frames in a stack trace; 0 for all"},
      {"ShowCodeDetailsInExceptionMessages", &options.describe_null_pointers,
       "Say in a NullPointerException what was null"},
      {"BytecodeVerificationRemote", &options.runtime.verify_other_classes,
       "Verify the classes of all loaders but the boot loader"},
      {"VerifyBindings", &options.verifies_bindings,
       "Check that the JDK has each field and method that edenvm knows"},
      {"BytecodeVerificationLocal", &options.runtime.verify_boot_classes, "Verify all classes"},
      {"MaxDirectMemorySize", Number{&options.max_direct_memory_size},
       "Bytes of direct buffers; if not given, MaxHeapSize"},
      {"ActiveProcessorCount", Number{&options.active_processor_count, 0, kLargestInt},
       "Processors that Java and the collector see; 0 asks the system"},
      {"ReduceSignalUsage", &options.reduce_signal_usage, "Leave SIGHUP, SIGINT, SIGQUIT and SIGTERM alone"},
      {"DisableAttachMechanism", &options.attach.is_disabled,
       "Keep jcmd, jstack and other tools from attaching"},
      {"StartAttachListener", &options.attach.starts_listener, "Listen for those tools from the start"},
      {"MaxFDLimit", &options.process.raise_open_file_limit, "Raise the limit of open files to the hard one"},
      {"ErrorFile", &options.process.error_file, "Save a crash report here; %p is the process id"},
      {"HeapDumpOnOutOfMemoryError", &options.process.dumps_heap,
       "Write the heap in HPROF when it is first exhausted"},
      {"HeapDumpPath", &options.process.heap_dump_path,
       "That file, or its folder; by default java_pid%p.hprof"},
      {"ExitOnOutOfMemoryError", &options.process.exits_when_exhausted,
       "End with status 3 when the heap is exhausted"},
      {"EnableDynamicAgentLoading", &options.attach.loads_agents, "A tool that attaches may load an agent"},
      {"CreateCoredumpOnCrash", &options.process.abort_on_crash,
       "End a crash with SIGABRT, and not with status 1"},
      {"PrintFlagsFinal", &options.print_flags_final, "Print every flag's value at start"},
      {"PrintCommandLineFlags", &options.print_command_line_flags,
       "Print the flags that were given or chosen"},
      {"VMOptionsFile", &options.options_file, "Read more options from this file, in this one's place"},
      {"IgnoreUnrecognizedVMOptions", &options.ignore_unrecognized_options, "Pass over unknown options"},
  };
}

namespace {

// Sizes.

// Reads the size of an option such as -Xmx, which takes the range of the flag that it abbreviates.
void set_size(VmOptions& options, std::string_view flag_name, std::string_view value) {
  const std::vector<Flag> flags = flags_of(options);
  const auto number = std::get<Number>(std::ranges::find(flags, flag_name, &Flag::name)->target);
  const size_t bytes = parse_number(value);
  const size_t units = bytes / number.unit + (bytes % number.unit != 0 ? 1 : 0);
  if (!number.allows(units)) {
    throw OptionError(fmt::format("the size must be from {} to {}.{}",
                                  format_number(number.least * number.unit),
                                  format_number(number.most * number.unit),
                                  is_digit(value.back()) ? " Without k, m or g it counts bytes." : ""));
  }
  *number.field = units * number.unit;
}

void set_max_heap_size(VmOptions& options, std::string_view value) {
  set_size(options, "MaxHeapSize", value);
  if (options.runtime.heap.max_heap_size == 0) {
    throw OptionError("the size must be above zero.");
  }
}

void set_young_size(VmOptions& options, std::string_view value) {
  set_size(options, "NewSize", value);
  set_size(options, "MaxNewSize", value);
  if (options.runtime.heap.new_size == 0) {
    throw OptionError("the size must be above zero.");
  }
}

// Properties. The JDK's ModuleBootstrap reads the module options from jdk.module.*.

bool is_reserved_property(std::string_view name) {
  const auto reserves = [name](std::string_view word) {
    return fmt::format("{}.", name).starts_with(fmt::format("jdk.module.{}.", word));
  };
  return name.starts_with("jdk.module.") &&
         std::ranges::any_of(split("addexports addopens addreads addmods limitmods patch path upgrade.path "
                                   "enable.native.access",
                                   ' '),
                             reserves);
}

void set_property(VmOptions& options, std::string_view definition) {
  const auto [name, value] = split_at(definition, '=');
  if (is_reserved_property(name)) {
    runtime::warn(fmt::format("ignoring -D{}, which only the module options may set.", name));
    return;
  }
  // HotSpot starts its JMX agent on seeing such a property. One warning serves for all of them.
  const auto is_for_agent = [](std::string_view key) { return key.starts_with("com.sun.management."); };
  if (is_for_agent(name) && std::ranges::none_of(options.properties, [&](const auto& earlier) {
        return is_for_agent(earlier.first);
      })) {
    runtime::warn(fmt::format("the JMX agent is not supported by edenvm, so -D{} opens no connector.", name));
  }
  options.properties.emplace_back(name, value);
}

// For an option that may be repeated: the first sets prefix0, the next prefix1.
void add_numbered_property(VmOptions& options, std::string_view prefix, std::string_view value) {
  const auto earlier = std::ranges::count_if(
      options.properties, [prefix](const auto& property) { return property.first.starts_with(prefix); });
  options.properties.emplace_back(fmt::format("{}{}", prefix, earlier), value);
}

void patch_module(VmOptions& options, std::string_view value) {
  const auto [module, path] = split_at(value, '=');
  if (module.empty() || path.empty()) {
    throw OptionError("name a module and a path, as in --patch-module java.sql=patches.");
  }
  for (const std::string_view entry : split(path, ':')) {
    options.runtime.module_patches.emplace_back(module, entry);
  }
  add_numbered_property(options, "jdk.module.patch.", value);
}

void append_to_boot_class_path(VmOptions& options, std::string_view path) {
  for (const std::string_view entry : split(path, ':')) {
    options.runtime.boot_class_path.emplace_back(entry);
  }
}

// `value` is empty, ":Class" or ":package...".
template <bool kEnabled>
void set_assertions(VmOptions& options, std::string_view value) {
  if (value.empty()) {
    options.assertions = kEnabled;
    return;
  }
  constexpr std::string_view kPackageSuffix = "...";
  const bool is_package = value.ends_with(kPackageSuffix);
  value.remove_prefix(1);
  value.remove_suffix(is_package ? kPackageSuffix.size() : 0);
  std::string name(value);
  std::ranges::replace(name, '/', '.');
  options.assertion_rules.push_back({std::move(name), is_package, kEnabled});
}

void set_verification(VmOptions& options, std::string_view value) {
  const bool is_all = value.empty() || value == ":all";
  if (!is_all && value != ":remote" && value != ":none") {
    throw OptionError("write -Xverify:all, -Xverify:remote or -Xverify:none.");
  }
  options.runtime.verify_boot_classes = is_all;
  options.runtime.verify_other_classes = value != ":none";
}

void add_java_agent(VmOptions& options, std::string_view jar_and_options) {
  if (options.java_agents.empty()) {
    add_numbered_property(options, "jdk.module.addmods.", "java.instrument");
  }
  options.java_agents.emplace_back(jar_and_options);
}

void log_to_file(VmOptions& options, std::string_view file) {
  options.log.gc_file = file;
  options.log.print_gc = true;
  options.log.print_gc_time_stamps = true;
}

using Text = std::string_view;

constexpr Text kVerificationFlags = "BytecodeVerificationLocal BytecodeVerificationRemote";

constexpr auto kOptions = std::to_array<Option>({
    {"-D", "", "NAME[=VALUE]", "Set a system property", set_property},
    {"-Xms", "", "SIZE", "Initial heap size",
     [](VmOptions& options, Text size) { set_size(options, "InitialHeapSize", size); }, "InitialHeapSize"},
    {"-Xmx", "", "SIZE", "Largest heap size", set_max_heap_size, "MaxHeapSize"},
    {"-Xmn", "", "SIZE", "Size of the young generation", set_young_size, "NewSize MaxNewSize"},
    {"-Xss", "", "SIZE", "Size of each thread's Java stack",
     [](VmOptions& options, Text size) { set_size(options, "ThreadStackSize", size); }, "ThreadStackSize"},
    {"-Xrs", "", "", "Short for -XX:+ReduceSignalUsage",
     [](VmOptions& options, Text) { options.reduce_signal_usage = true; }, "ReduceSignalUsage"},
    {"-Xnoclassgc", "", "", "Short for -XX:-ClassUnloading",
     [](VmOptions& options, Text) { options.runtime.metaspace.unloads_classes = false; }, "ClassUnloading"},
    {"-javaagent:", "", "JAR[=OPTIONS]", "Load an agent of java.lang.instrument", add_java_agent},
    {"-Xshare:off", "", "", "Short for -XX:-UseSharedSpaces",
     [](VmOptions& options, Text) { options.archive.use = false; }, "UseSharedSpaces"},
    {"-Xshare:auto", "-Xshare:on", "", "Short for -XX:+UseSharedSpaces",
     [](VmOptions& options, Text) { options.archive.use = true; }, "UseSharedSpaces"},
    {"-ea", "-enableassertions", "[:CLASS|:PACKAGE...]", "Enable assertions", set_assertions<true>},
    {"-da", "-disableassertions", "[:CLASS|:PACKAGE...]", "Disable assertions", set_assertions<false>},
    {"-esa", "-enablesystemassertions", "", "Enable assertions in the JDK's classes",
     [](VmOptions& options, Text) { options.system_assertions = true; }},
    {"-dsa", "-disablesystemassertions", "", "Disable assertions in the JDK's classes",
     [](VmOptions& options, Text) { options.system_assertions = false; }},
    {"-verbose:class", "-verbose", "", "Print each class as it is loaded or unloaded",
     [](VmOptions& options, Text) { options.log.verbose_class = true; }},
    {"-verbose:jni", "", "", "Short for -Xlog:jni+resolve=debug",
     [](VmOptions& options, Text) { options.log.unified.apply(":jni+resolve=debug"); }},
    {"-verbose:gc", "", "", "Short for -Xlog:gc; beside JDK 8's Print flags, for PrintGC",
     [](VmOptions& options, Text) { options.log.verbose_gc = true; }},
    {"-Xlog", "", "[:TAGS[:OUTPUT[:DECORATORS[:OPTIONS]]]]",
     "Log as JDK 17 does; -Xlog:help lists the choices",
     [](VmOptions& options, Text value) { options.log.unified.apply(value); }},
    {"-Xloggc:", "", "FILE", "Write JDK 8's log to this file, with time stamps", log_to_file,
     "PrintGC PrintGCTimeStamps"},
    {"-Xbootclasspath/a:", "", "PATH", "Append folders and jars to the boot class path",
     append_to_boot_class_path},
    {"-Xverify", "-verify", "[:all|:remote|:none]",
     "Which classes to verify; remote, the default, spares the boot loader's", set_verification,
     kVerificationFlags},
    {"-noverify", "", "", "Short for -Xverify:none",
     [](VmOptions& options, Text) { set_verification(options, ":none"); }, kVerificationFlags},
    {"--enable-preview", "", "", "Accept classes that use the JDK's preview features",
     [](VmOptions& options, Text) { options.runtime.enable_preview = true; }},
    {"--java-home=", "", "FOLDER", "The JDK 17, 21 or 25 whose class library is used",
     [](VmOptions& options, Text folder) { options.runtime.java_home = folder; }},

    {"--module-path=", "", "PATH", "Where to find the application's modules",
     [](VmOptions& options, Text path) { options.properties.emplace_back("jdk.module.path", path); }},
    {"--upgrade-module-path=", "", "PATH", "Where to find modules that replace the JDK's",
     [](VmOptions& options, Text path) { options.properties.emplace_back("jdk.module.upgrade.path", path); }},
    {"--add-modules=", "", "MODULES", "Resolve these modules too",
     [](VmOptions& options, Text value) { add_numbered_property(options, "jdk.module.addmods.", value); }},
    {"--limit-modules=", "", "MODULES", "See only these modules and what they require",
     [](VmOptions& options, Text value) { options.properties.emplace_back("jdk.module.limitmods", value); }},
    {"--add-reads=", "", "MODULE=MODULES", "Let a module read others",
     [](VmOptions& options, Text value) { add_numbered_property(options, "jdk.module.addreads.", value); }},
    {"--add-exports=", "", "MODULE/PACKAGE=MODULES", "Export a package; ALL-UNNAMED is the class path",
     [](VmOptions& options, Text value) { add_numbered_property(options, "jdk.module.addexports.", value); }},
    {"--add-opens=", "", "MODULE/PACKAGE=MODULES", "Open a package to reflection",
     [](VmOptions& options, Text value) { add_numbered_property(options, "jdk.module.addopens.", value); }},
    {"--patch-module=", "", "MODULE=PATH", "Look for a module's classes here first", patch_module},
    {"--enable-native-access=", "", "MODULES", "Let these modules call restricted methods",
     [](VmOptions& options, Text value) {
       add_numbered_property(options, "jdk.module.enable.native.access.", value);
     }},
    {"--illegal-native-access=", "", "allow|warn|deny", "JDK 25: what other modules get for such a call",
     [](VmOptions& options, Text value) {
       options.properties.emplace_back("jdk.module.illegal.native.access", value);
     }},
    {"--sun-misc-unsafe-memory-access=", "", "allow|warn|debug|deny",
     "JDK 25: what a use of sun.misc.Unsafe leads to",
     [](VmOptions& options,
        Text value) { options.properties.emplace_back("sun.misc.unsafe.memory.access", value); }},
});

}  // namespace

std::span<const Option> option_table() {
  return kOptions;
}

}  // namespace edenvm::vm
