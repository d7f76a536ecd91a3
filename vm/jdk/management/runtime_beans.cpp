// The natives behind RuntimeMXBean and ClassLoadingMXBean. A native of the beans that this folder does not
// bind goes through JVM_GetManagement, and throws.
#include <unistd.h>

#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using std::chrono::milliseconds;

constinit JdkClass vm_management_class("sun/management/VMManagementImpl");

// The others, which concern the JIT and diagnostic commands, stay false.
void declare_optional_features(Thread& thread) {
  Object* statics = vm_management_class.loaded(thread).mirror();
  for (const std::string_view feature :
       {"currentThreadCpuTimeSupport", "otherThreadCpuTimeSupport", "threadAllocatedMemorySupport",
        "threadContentionMonitoringSupport", "objectMonitorUsageSupport", "synchronizerUsageSupport"}) {
    JdkField<bool>(vm_management_class, feature).set(statics, true);
  }
}

int64_t start_time(Thread& /*thread*/) {
  static const int64_t start =
      (runtime::scheduler().read_wall_clock() - runtime::scheduler().uptime()) / milliseconds(1);
  return start;
}

int64_t uptime(Thread& /*thread*/) {
  return runtime::scheduler().uptime() / milliseconds(1);
}

int32_t process_id(Thread& /*thread*/) {
  return getpid();
}

int64_t loaded_classes(Thread& /*thread*/) {
  return runtime::the_runtime().metaspace().loaded_count();
}

int64_t unloaded_classes(Thread& /*thread*/) {
  return runtime::the_runtime().metaspace().unloaded_count();
}

// The logs are set up at the start, and stay as they are.

bool logs_classes(Thread& /*thread*/) {
  return options().log.unified.takes(logging::Tags::kClassLoad, logging::Level::kInfo);
}

bool logs_collections(Thread& /*thread*/) {
  const LogOptions& log = options().log;
  return log.print_gc || log.print_gc_details || log.unified.takes(logging::Tags::kGc, logging::Level::kInfo);
}

void require_unchanged(Thread& thread, bool is_on, bool wanted, std::string_view option) {
  if (is_on != wanted) {
    runtime::throw_java(thread, errors::kUnsupportedOperation,
                        "edenvm cannot turn a log on or off while it runs. Start it with or without {}",
                        option);
  }
}

void set_class_log(Thread& thread, bool wanted) {
  require_unchanged(thread, logs_classes(thread), wanted, "-verbose:class");
}

void set_collection_log(Thread& thread, Object* /*self*/, bool wanted) {
  require_unchanged(thread, logs_collections(thread), wanted, "-verbose:gc");
}

constexpr Binding kVm[] = {
    native<declare_optional_features>("initOptionalSupportFields"),
    native<start_time>("getStartupTime"),
    native<uptime>("getUptime0"),
    native<process_id>("getProcessId"),
    native<loaded_classes>("getTotalClassCount"),
    native<unloaded_classes>("getUnloadedClassCount"),
    native<logs_classes>("getVerboseClass"),
    native<logs_collections>("getVerboseGC"),
};
constexpr Binding kClassLoading[] = {native<set_class_log>("setVerboseClass")};
constexpr Binding kMemory[] = {native<set_collection_log>("setVerboseGC")};

constexpr ClassBindings kClasses[] = {{"sun/management/VMManagementImpl", kVm},
                                      {"sun/management/ClassLoadingImpl", kClassLoading},
                                      {"sun/management/MemoryImpl", kMemory}};

}  // namespace
}  // namespace edenvm::vm::jdk::management

std::span<const edenvm::vm::jdk::ClassBindings> edenvm::vm::jdk::runtime_bean_bindings() {
  return management::kClasses;
}
