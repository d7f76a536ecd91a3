// The natives behind the management beans that programs commonly read: the runtime, memory, the collectors,
// and threads' counts, time and allocation. The others go through JVM_GetManagement, and throw.

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "runtime/runtime.hpp"
#include "runtime/threads/repeatable/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/threads/waiting.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/builtins/binding.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::the_runtime;
using std::chrono::milliseconds;

constexpr int64_t kUndefined = -1;

// The runtime.

constinit JdkClass vm_management_class("sun/management/VMManagementImpl");

// The other optional features stay false.
void declare_optional_features(Thread& thread) {
  Object* statics = vm_management_class.loaded(thread).mirror();
  JdkField<bool>(vm_management_class, "currentThreadCpuTimeSupport").set(statics, true);
  JdkField<bool>(vm_management_class, "threadAllocatedMemorySupport").set(statics, true);
}

int64_t start_time(Thread& /*thread*/) {
  static const int64_t start = (runtime::read_wall_clock() - runtime::uptime()) / milliseconds(1);
  return start;
}

int64_t uptime(Thread& /*thread*/) {
  return runtime::uptime() / milliseconds(1);
}

int32_t process_id(Thread& /*thread*/) {
  return getpid();
}

// Threads.

constinit JdkField<int64_t> thread_id(thread_class, "tid");
constinit std::atomic<bool> measures_time = true;
constinit std::atomic<bool> measures_allocation = true;

template <std::atomic<bool>& kSetting>
bool is_enabled(Thread& /*thread*/) {
  return kSetting;
}

template <std::atomic<bool>& kSetting>
void set_enabled(Thread& /*thread*/, bool enabled) {
  kSetting = enabled;
}

template <class Visit>
void for_each_live_thread(Visit visit) {
  the_runtime().threads().stop_the_world([&] {
    for (const std::unique_ptr<Thread>& other : the_runtime().threads().all()) {
      if (other->java_thread != nullptr && thread_of(other->java_thread) != nullptr) {
        visit(*other);
      }
    }
  });
}

template <bool kOnlyDaemons>
int32_t count_threads(Thread& /*thread*/) {
  int32_t count = 0;
  for_each_live_thread([&](const Thread& other) { count += !kOnlyDaemons || other.is_daemon ? 1 : 0; });
  return count;
}

// The id zero stands for the current thread.
int64_t allocated_bytes(Thread& thread, int64_t id) {
  if (id == 0) {
    return static_cast<int64_t>(thread.tlab.allocated_bytes());
  }
  int64_t bytes = kUndefined;
  for_each_live_thread([&](const Thread& other) {
    if (thread_id.get(other.java_thread) == id) {
      bytes = static_cast<int64_t>(other.tlab.allocated_bytes());
    }
  });
  return bytes;
}

void allocated_bytes_of_each(Thread& thread, Object* id_array, Object* result_array) {
  const Root ids(thread, id_array);
  const Root results(thread, result_array);
  for (int32_t index = 0; index < runtime::array_length(ids); ++index) {
    const int64_t bytes = allocated_bytes(thread, runtime::array_elements<int64_t>(ids)[index]);
    runtime::array_elements<int64_t>(results)[index] = bytes;
  }
}

// These two are asked only about the current thread, as declare_optional_features says.
int64_t cpu_time(Thread& /*thread*/) {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec)).count();
}

int64_t user_time(Thread& /*thread*/) {
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  const auto time =
      std::chrono::seconds(usage.ru_utime.tv_sec) + std::chrono::microseconds(usage.ru_utime.tv_usec);
  return std::chrono::nanoseconds(time).count();
}

// Memory, under the names that HotSpot gives it.

constinit JdkClass usage_class("java/lang/management/MemoryUsage");
constinit JdkMethod new_usage(usage_class, "<init>", "(JJJJ)V");
constinit JdkClass pool_class("sun/management/MemoryPoolImpl");
constinit JdkMethod new_pool(pool_class, "<init>", "(Ljava/lang/String;ZJJ)V");
constinit JdkField<Object*> pool_name(pool_class, "name");
constinit JdkClass collector_class("sun/management/GarbageCollectorImpl");
constinit JdkMethod new_collector(collector_class, "<init>", "(Ljava/lang/String;)V");
constinit JdkClass manager_class("sun/management/MemoryManagerImpl");
constinit JdkField<Object*> manager_name(manager_class, "name");
constinit JdkClass pool_bean_class("java/lang/management/MemoryPoolMXBean");
constinit JdkClass manager_bean_class("java/lang/management/MemoryManagerMXBean");

struct Pool {
  std::string_view name;
  std::string_view space;
};

// Of two collectors the first is the young one, which has all the pools but the last.
struct Beans {
  std::span<const Pool> pools;
  std::span<const std::string_view> collectors;
};

constexpr Pool kSerialPools[] = {{"Eden Space", "eden"}, {"Survivor Space", "from"}, {"Tenured Gen", "old"}};
constexpr Pool kParallelPools[] = {
    {"PS Eden Space", "eden"}, {"PS Survivor Space", "from"}, {"PS Old Gen", "old"}};
constexpr Pool kCmsPools[] = {
    {"Par Eden Space", "eden"}, {"Par Survivor Space", "from"}, {"CMS Old Gen", "old"}};
constexpr Pool kEpsilonPools[] = {{"Epsilon Heap", "eden"}};
constexpr std::string_view kSerialCollectors[] = {"Copy", "MarkSweepCompact"};
constexpr std::string_view kParallelCollectors[] = {"PS Scavenge", "PS MarkSweep"};
constexpr std::string_view kCmsCollectors[] = {"ParNew", "ConcurrentMarkSweep"};
constexpr std::string_view kEpsilonCollectors[] = {"Epsilon Heap"};

Beans beans() {
  switch (the_runtime().heap().options().collector) {
    case heap::CollectorKind::kSerial: return {kSerialPools, kSerialCollectors};
    case heap::CollectorKind::kParallel: return {kParallelPools, kParallelCollectors};
    case heap::CollectorKind::kConcMarkSweep: return {kCmsPools, kCmsCollectors};
    case heap::CollectorKind::kEpsilon: break;
  }
  return {kEpsilonPools, kEpsilonCollectors};
}

bool is_young_collector(Object* manager) {
  return to_modified_utf8(manager_name.get(manager)) != beans().collectors.back();
}

const Pool& pool_of(Object* bean) {
  const std::string name = to_modified_utf8(pool_name.get(bean));
  return *std::ranges::find(beans().pools, name, &Pool::name);
}

Object* new_pools(Thread& thread, std::span<const Pool> pools) {
  return new_array(thread, pool_bean_class.loaded(thread), pools, [&](const Pool& pool) {
    const Root name(thread, new_string(thread, pool.name));
    return new_pool.construct(thread, name, /*isHeap=*/true, kUndefined, kUndefined);
  });
}

Object* new_collectors(Thread& thread, std::span<const std::string_view> names) {
  return new_array(thread, manager_bean_class.loaded(thread), names, [&](std::string_view name) {
    return new_collector.construct(thread, Root(thread, new_string(thread, name)));
  });
}

Object* all_pools(Thread& thread) {
  return new_pools(thread, beans().pools);
}

Object* all_collectors(Thread& thread) {
  return new_collectors(thread, beans().collectors);
}

Object* pools_of_collector(Thread& thread, Object* manager) {
  const std::span<const Pool> pools = beans().pools;
  return new_pools(thread, pools.first(pools.size() - (is_young_collector(manager) ? 1 : 0)));
}

Object* collectors_of_pool(Thread& thread, Object* bean) {
  return new_collectors(thread, beans().collectors.subspan(pool_of(bean).space == "old" ? 1 : 0));
}

Object* usage_of_pool(Thread& thread, Object* bean) {
  const heap::SpaceFacts space = the_runtime().heap().space(pool_of(bean).space);
  return new_usage.construct(thread, kUndefined, static_cast<int64_t>(space.used()),
                             static_cast<int64_t>(space.capacity()), kUndefined);
}

// The usage that is not the heap's is the sum over the pools outside it, of which there are none.
Object* total_usage(Thread& thread, Object* /*self*/, bool of_heap) {
  if (!of_heap) {
    return new_usage.construct(thread, kUndefined, int64_t{0}, int64_t{0}, kUndefined);
  }
  const heap::Heap& heap = the_runtime().heap();
  const heap::HeapUsage usage = heap.usage();
  return new_usage.construct(thread, static_cast<int64_t>(heap.options().initial_heap_size),
                             static_cast<int64_t>(usage.used), static_cast<int64_t>(usage.capacity),
                             static_cast<int64_t>(usage.max_capacity));
}

int64_t collection_count(Thread& /*thread*/, Object* manager) {
  const heap::CollectorFacts facts = the_runtime().heap().collector_facts();
  return static_cast<int64_t>(is_young_collector(manager) ? facts.young_collections : facts.full_collections);
}

// In a repeatable run time is virtual, and none of it passes in a collection.
int64_t collection_time(Thread& /*thread*/, Object* manager) {
  if (runtime::Scheduler::get() != nullptr) {
    return 0;
  }
  const auto kind = is_young_collector(manager) ? heap::CollectionKind::kYoung : heap::CollectionKind::kFull;
  return the_runtime().heap().collection_time(kind) / milliseconds(1);
}

constexpr Binding kVm[] = {
    native<declare_optional_features>("initOptionalSupportFields"),
    native<start_time>("getStartupTime"),
    native<uptime>("getUptime0"),
    native<process_id>("getProcessId"),
    native<count_threads<false>>("getLiveThreadCount"),
    native<count_threads<true>>("getDaemonThreadCount"),
    native<is_enabled<measures_time>>("isThreadCpuTimeEnabled"),
    native<is_enabled<measures_allocation>>("isThreadAllocatedMemoryEnabled"),
};

constexpr Binding kThreads[] = {
    native<allocated_bytes>("getThreadAllocatedMemory0"),
    native<allocated_bytes_of_each>("getThreadAllocatedMemory1"),
    native<cpu_time>("getThreadTotalCpuTime0"),
    native<user_time>("getThreadUserCpuTime0"),
    native<set_enabled<measures_time>>("setThreadCpuTimeEnabled0"),
    native<set_enabled<measures_allocation>>("setThreadAllocatedMemoryEnabled0"),
};

constexpr Binding kMemory[] = {native<all_pools>("getMemoryPools0"),
                               native<all_collectors>("getMemoryManagers0"),
                               native<total_usage>("getMemoryUsage0")};
constexpr Binding kPool[] = {native<usage_of_pool>("getUsage0"),
                             native<collectors_of_pool>("getMemoryManagers0")};
constexpr Binding kManager[] = {native<pools_of_collector>("getMemoryPools0")};
constexpr Binding kCollector[] = {native<collection_count>("getCollectionCount"),
                                  native<collection_time>("getCollectionTime")};

constexpr ClassBindings kClasses[] = {
    {"sun/management/VMManagementImpl", kVm},       {"sun/management/ThreadImpl", kThreads},
    {"sun/management/MemoryImpl", kMemory},         {"sun/management/MemoryPoolImpl", kPool},
    {"sun/management/MemoryManagerImpl", kManager}, {"sun/management/GarbageCollectorImpl", kCollector},
};

}  // namespace

std::span<const ClassBindings> management_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
