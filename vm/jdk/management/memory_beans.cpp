// The natives behind the beans of the memory, its pools and its collectors. A bean is known by its name.
#include <algorithm>
#include <functional>

#include "runtime/classes/loading.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/management/notifications.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::the_runtime;

constexpr int64_t kUndefined = -1;
constexpr std::string_view kMetaspaceManager = "Metaspace Manager";

constinit JdkClass pool_class("sun/management/MemoryPoolImpl");
EDENVM_JDK_MEMBER JdkMethod new_pool(pool_class, "<init>", "(Ljava/lang/String;ZJJ)V");
EDENVM_JDK_MEMBER JdkField<Object*> pool_name(pool_class, "name");
constinit JdkClass collector_class("sun/management/GarbageCollectorImpl");
EDENVM_JDK_MEMBER JdkMethod new_plain_collector(collector_class, "<init>", "(Ljava/lang/String;)V");
EDENVM_JDK_MEMBER JdkMethod new_extended_collector(extended_collector_class, "<init>",
                                                   "(Ljava/lang/String;)V");
constinit JdkClass manager_class("sun/management/MemoryManagerImpl");
EDENVM_JDK_MEMBER JdkMethod new_manager(manager_class, "<init>", "(Ljava/lang/String;)V");
EDENVM_JDK_MEMBER JdkField<Object*> manager_name(manager_class, "name");
constinit JdkClass pool_bean_class("java/lang/management/MemoryPoolMXBean");
constinit JdkClass manager_bean_class("java/lang/management/MemoryManagerMXBean");

MemoryHistory& history() {
  return MemoryHistory::get();
}

template <class Change>
void change_history(Change change) {
  the_runtime().threads().stop_the_world("MemoryManagement", [&] {
    change();
    history().sample();
  });
}

Pool& pool_of(Object* bean) {
  return *std::ranges::find(history().pools, to_modified_utf8(pool_name.get(bean)), &Pool::name);
}

Collector& collector_of(Object* bean) {
  return *std::ranges::find(history().collectors, to_modified_utf8(manager_name.get(bean)), &Collector::name);
}

// Making beans.

template <class Item, class Wanted>
std::vector<const Item*> select(const std::vector<Item>& items, Wanted is_wanted) {
  std::vector<const Item*> chosen;
  for (const Item& item : items) {
    if (is_wanted(item)) {
      chosen.push_back(&item);
    }
  }
  return chosen;
}

template <class Wanted>
Object* new_pools(Thread& thread, Wanted is_wanted) {
  const auto pools = select(history().pools, is_wanted);
  return new_array(thread, pool_bean_class.loaded(thread), pools, [&](const Pool* pool) {
    const Root name(thread, new_string(thread, pool->name));
    return new_pool.construct(thread, name, pool->is_heap(),
                              /*usageThreshold=*/pool->is_young ? kUndefined : 0,
                              /*gcThreshold=*/pool->is_heap() ? 0 : kUndefined);
  });
}

// Of one pool, or with null of all. Among the collectors, null stands for the manager of the metadata.
Object* new_managers(Thread& thread, const Pool* pool) {
  auto collectors = select(history().collectors, [&](const Collector& collector) {
    return pool == nullptr || collector.manages(*pool);
  });
  if (pool == nullptr || !pool->is_heap()) {
    collectors.insert(collectors.begin(), nullptr);
  }
  // The module jdk.management may have been left out.
  const bool is_extended = runtime::try_load_class(thread, the_runtime().boot_loader(),
                                                   extended_collector_class.name()) != nullptr;
  return new_array(thread, manager_bean_class.loaded(thread), collectors, [&](const Collector* collector) {
    const Root name(thread, new_string(thread, collector != nullptr ? collector->name : kMetaspaceManager));
    if (collector == nullptr) {
      return new_manager.construct(thread, name);
    }
    return (is_extended ? new_extended_collector : new_plain_collector).construct(thread, name);
  });
}

Object* all_pools(Thread& thread) {
  return new_pools(thread, [](const Pool&) { return true; });
}

Object* all_managers(Thread& thread) {
  return new_managers(thread, nullptr);
}

Object* pools_of_manager(Thread& thread, Object* bean) {
  if (to_modified_utf8(manager_name.get(bean)) == kMetaspaceManager) {
    return new_pools(thread, std::not_fn(&Pool::is_heap));
  }
  return new_pools(thread,
                   [&collector = collector_of(bean)](const Pool& pool) { return collector.manages(pool); });
}

Object* managers_of_pool(Thread& thread, Object* bean) {
  return new_managers(thread, &pool_of(bean));
}

// Usage.

Object* total_usage(Thread& thread, Object* /*self*/, bool of_heap) {
  if (!of_heap) {
    return new_usage(thread, std::ranges::find_if_not(history().pools, &Pool::is_heap)->usage());
  }
  const heap::Heap& heap = the_runtime().heap();
  const heap::HeapUsage usage = heap.usage();
  return new_usage(thread,
                   {static_cast<int64_t>(heap.options().initial_heap_size), static_cast<int64_t>(usage.used),
                    static_cast<int64_t>(usage.capacity), static_cast<int64_t>(usage.max_capacity)});
}

Object* usage_of_pool(Thread& thread, Object* bean) {
  return new_usage(thread, pool_of(bean).usage());
}

Object* usage_after_collection(Thread& thread, Object* bean) {
  const Pool& pool = pool_of(bean);
  return pool.is_heap() ? new_usage(thread, pool.after_collection) : nullptr;
}

Object* peak_usage(Thread& thread, Object* bean) {
  const Pool& pool = pool_of(bean);
  change_history([] {});
  return new_usage(thread, pool.peak);
}

void reset_peak_usage(Thread& /*thread*/, Object* bean) {
  change_history([&pool = pool_of(bean)] { pool.peak = {}; });
}

// Thresholds. The library gives a sensor, once, before the first of them.

template <Threshold Pool::*kThreshold>
void set_sensor(Thread& thread, Object* bean, Object* sensor) {
  Object** root = the_runtime().global_roots().add(sensor);
  change_history([root, &pool = pool_of(bean)] { (pool.*kThreshold).sensor = root; });
  start_notifications(thread);
}

template <Threshold Pool::*kThreshold>
void set_threshold(Thread& /*thread*/, Object* bean, int64_t /*previous*/, int64_t bytes) {
  change_history([bytes, &pool = pool_of(bean)] { (pool.*kThreshold).bytes = bytes; });
}

// Collectors.

int64_t collection_count(Thread& /*thread*/, Object* bean) {
  return collector_of(bean).count();
}

int64_t collection_time(Thread& /*thread*/, Object* bean) {
  return collector_of(bean).time_ms();
}

// Reports that are under way use the root, so it is never removed.
void set_notified(Thread& thread, Object* bean, Object* /*same_bean*/, bool is_notified) {
  Collector& collector = collector_of(bean);
  Object** root = is_notified ? the_runtime().global_roots().add(bean) : nullptr;
  start_notifications(thread);
  change_history([&] { collector.notified_bean = root; });
}

Object* latest_collection(Thread& thread, Object* builder, Object* bean) {
  const std::optional<Collection>& latest = collector_of(bean).latest;
  return latest ? new_gc_info(thread, builder, *latest) : nullptr;
}

// A GcInfo has no attributes beyond the standard ones.
int32_t count_extra_attributes(Thread& /*thread*/) {
  return 0;
}

void describe_extra_attributes(Thread& /*thread*/) {}

constexpr Binding kMemory[] = {native<all_pools>("getMemoryPools0"),
                               native<all_managers>("getMemoryManagers0"),
                               native<total_usage>("getMemoryUsage0")};
constexpr Binding kPool[] = {
    native<usage_of_pool>("getUsage0"),
    native<peak_usage>("getPeakUsage0"),
    native<reset_peak_usage>("resetPeakUsage0"),
    native<usage_after_collection>("getCollectionUsage0"),
    native<managers_of_pool>("getMemoryManagers0"),
    native<set_sensor<&Pool::usage_threshold>>("setPoolUsageSensor"),
    native<set_sensor<&Pool::collection_threshold>>("setPoolCollectionSensor"),
    native<set_threshold<&Pool::usage_threshold>>("setUsageThreshold0"),
    native<set_threshold<&Pool::collection_threshold>>("setCollectionThreshold0"),
};
constexpr Binding kManager[] = {native<pools_of_manager>("getMemoryPools0")};
constexpr Binding kCollector[] = {native<collection_count>("getCollectionCount"),
                                  native<collection_time>("getCollectionTime")};
constexpr Binding kExtendedCollector[] = {native<set_notified>("setNotificationEnabled")};
constexpr Binding kInfoBuilder[] = {native<latest_collection>("getLastGcInfo0"),
                                    native<count_extra_attributes>("getNumGcExtAttributes"),
                                    native<describe_extra_attributes>("fillGcAttributeInfo")};

constexpr ClassBindings kClasses[] = {
    {"sun/management/MemoryImpl", kMemory},
    {"sun/management/MemoryPoolImpl", kPool},
    {"sun/management/MemoryManagerImpl", kManager},
    {"sun/management/GarbageCollectorImpl", kCollector},
    {"com/sun/management/internal/GarbageCollectorExtImpl", kExtendedCollector},
    {"com/sun/management/internal/GcInfoBuilder", kInfoBuilder},
};

}  // namespace
}  // namespace edenvm::vm::jdk::management

std::span<const edenvm::vm::jdk::ClassBindings> edenvm::vm::jdk::memory_bean_bindings() {
  return management::kClasses;
}
