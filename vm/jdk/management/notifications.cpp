#include "vm/jdk/management/notifications.hpp"

#include <deque>
#include <functional>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::management {

constinit JdkClass extended_collector_class("com/sun/management/internal/GarbageCollectorExtImpl");

namespace {

constinit JdkClass usage_class("java/lang/management/MemoryUsage");
EDENVM_JDK_MEMBER JdkMethod usage_constructor(usage_class, "<init>", "(JJJJ)V");
constinit JdkClass gc_info_class("com/sun/management/GcInfo");
EDENVM_JDK_MEMBER JdkMethod
    gc_info_constructor(gc_info_class, "<init>",
                        "(Lcom/sun/management/internal/GcInfoBuilder;JJJ[Ljava/lang/management/MemoryUsage;"
                        "[Ljava/lang/management/MemoryUsage;[Ljava/lang/Object;)V");
EDENVM_JDK_MEMBER JdkMethod get_builder(extended_collector_class, "getGcInfoBuilder",
                                        "()Lcom/sun/management/internal/GcInfoBuilder;");
EDENVM_JDK_MEMBER JdkMethod create_notification(
    extended_collector_class, "createGCNotification",
    "(JLjava/lang/String;Ljava/lang/String;Ljava/lang/String;Lcom/sun/management/GcInfo;)V");
constinit JdkClass sensor_class("sun/management/Sensor");
EDENVM_JDK_MEMBER JdkMethod trigger_sensor(sensor_class, "trigger", "(ILjava/lang/management/MemoryUsage;)V");
EDENVM_JDK_MEMBER JdkMethod clear_sensor(sensor_class, "clear", "()V");

void report_threshold(Thread& thread, Threshold threshold, Usage usage) {
  const Root sensor(thread, *threshold.sensor);
  if (threshold.is_exceeded) {
    trigger_sensor.call(thread, sensor, int32_t{1}, Root(thread, new_usage(thread, usage)));
  } else {
    clear_sensor.call(thread, sensor);
  }
}

void report_collection(Thread& thread, const Collector& collector, const Collection& collection) {
  const Root bean(thread, *collector.notified_bean);
  const Root info(thread, new_gc_info(thread, get_builder.call(thread, bean).as<Object*>(), collection));
  const Root name(thread, new_string(thread, collector.name));
  const Root action(thread, new_string(thread, collector.is_young ? "end of minor GC" : "end of major GC"));
  const Root cause(thread, new_string(thread, collection.cause));
  create_notification.call(thread, bean, collection.end_ms, name, action, cause, info);
}

// Reports are added while the world is stopped and taken by one running thread, so they need no lock.
class Notifier final : public MemoryObserver {
 public:
  void threshold_crossed(const Threshold& threshold, const Usage& usage) override {
    add([=](Thread& thread) { report_threshold(thread, threshold, usage); });
  }

  void collected(const Collector& collector) override {
    add([=](Thread& thread) { report_collection(thread, collector, *collector.latest); });
  }

  [[noreturn]] void deliver(Thread& thread) {
    while (true) {
      while (reports_.empty()) {
        const runtime::SafeRegion safe(thread);
        added_.wait(std::nullopt);
      }
      const Report report = std::move(reports_.front());
      reports_.pop_front();
      try {
        report(thread);
      } catch (const runtime::JavaException&) {
        thread.take_exception();  // A listener's fault, or a full heap, must not end all later reports.
      }
    }
  }

 private:
  using Report = std::function<void(Thread&)>;

  // A listener that never returns must not cost memory without end.
  static constexpr size_t kMostWaiting = 10'000;

  void add(Report report) {
    if (reports_.size() == kMostWaiting) {
      reports_.pop_front();
    }
    reports_.push_back(std::move(report));
    added_.signal();
  }

  std::deque<Report> reports_;
  runtime::Event added_;
};

Notifier& notifier() {
  static auto* instance = new Notifier();
  return *instance;
}

}  // namespace

Object* new_usage(Thread& thread, Usage usage) {
  return usage_constructor.construct(thread, usage.initial, usage.used, usage.committed, usage.most);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a collection during this call replaces the original.
Object* new_gc_info(Thread& thread, Object* builder, Collection collection) {
  const Root builder_root(thread, builder);
  const auto new_usages = [&](const std::vector<Usage>& usages) {
    return new_array(thread, usage_class.loaded(thread), usages,
                     [&](const Usage& usage) { return new_usage(thread, usage); });
  };
  const Root before(thread, new_usages(collection.before));
  const Root after(thread, new_usages(collection.after));
  const Root no_attributes(thread, new_string_array(thread, {}));
  return gc_info_constructor.construct(thread, builder_root, collection.number, collection.start_ms,
                                       collection.end_ms, before, after, no_attributes);
}

void start_notifications(Thread& thread) {
  bool is_first = false;
  runtime::the_runtime().threads().stop_the_world("MemoryManagement", [&] {
    is_first = std::exchange(MemoryHistory::get().observer, &notifier()) == nullptr;
  });
  if (is_first) {
    start_system_thread(thread, "Notification Thread", [](Thread& self) { notifier().deliver(self); });
  }
}

}  // namespace edenvm::vm::jdk::management
