// The natives behind ThreadMXBean.
#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/management/thread_survey.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::the_runtime;
using Ids = std::vector<int64_t>;

constexpr int64_t kUndefined = -1;

// A copy, since the array may move.
Ids ids_in(Object* array) {
  const int64_t* first = runtime::array_elements<int64_t>(array);
  return {first, first + runtime::array_length(array)};
}

// Settings and counts.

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

template <auto kCount>
auto count(Thread& /*thread*/) {
  return thread_counts().*kCount;
}

void reset_peak(Thread& /*thread*/) {
  reset_peak_thread_count();
}

// The library asks this only of all threads at once.
void reset_times(Thread& /*thread*/) {
  reset_contention_times();
}

// One number for each thread.

using Measure = int64_t(const Thread& thread);

int64_t allocated_bytes(const Thread& thread) {
  return static_cast<int64_t>(thread.tlab.allocated_bytes());
}

template <auto kClock>
int64_t time_used(const Thread& thread) {
  const std::optional<ThreadRecord> record = record_of(thread);
  return record ? (*record.*kClock)().count() : kUndefined;
}

Ids measure_all(const Ids& ids, Measure* measure) {
  Ids results(ids.size(), kUndefined);
  the_runtime().threads().stop_the_world("ThreadManagement", [&] {
    for (const auto& other : the_runtime().threads().all()) {
      const int64_t id = record_of(*other) ? id_of(other->java_thread) : kUndefined;
      for (size_t index = 0; index < ids.size(); ++index) {
        results[index] = ids[index] == id ? measure(*other) : results[index];
      }
    }
  });
  return results;
}

// The id zero stands for the current thread.
template <Measure* kMeasure>
int64_t of_one(Thread& thread, int64_t id) {
  return id == 0 ? kMeasure(thread) : measure_all({id}, kMeasure).front();
}

template <Measure* kMeasure>
void of_each(Thread& thread, Object* ids, Object* result_array) {
  const Root results(thread, result_array);
  const Ids values = measure_all(ids_in(ids), kMeasure);
  std::ranges::copy(values, runtime::array_elements<int64_t>(results));
}

int64_t all_allocated_bytes(Thread& /*thread*/) {
  int64_t bytes = 0;
  the_runtime().threads().stop_the_world("ThreadManagement", [&] {
    bytes = thread_counts().bytes_of_ended;
    for (const auto& other : the_runtime().threads().all()) {
      bytes += record_of(*other) ? allocated_bytes(*other) : 0;
    }
  });
  return bytes;
}

// ThreadInfo.

constinit JdkClass object_class("java/lang/Object");
constinit JdkClass info_class("java/lang/management/ThreadInfo");
EDENVM_JDK_MEMBER JdkMethod
    new_info(info_class, "<init>",
             "(Ljava/lang/Thread;ILjava/lang/Object;Ljava/lang/Thread;JJJJ"
             "[Ljava/lang/StackTraceElement;[Ljava/lang/Object;[I[Ljava/lang/Object;)V");

int32_t state_bits(const ThreadState& state) {
  constexpr int32_t kSuspended = 0x100000;
  constexpr int32_t kInNative = 0x400000;
  return state.status_bits | (state.is_suspended ? kSuspended : 0) | (state.is_in_native ? kInNative : 0);
}

int64_t milliseconds_of(const Waits& waits) {
  return times_contention ? waits.time / std::chrono::milliseconds(1) : kUndefined;
}

Object* new_thread_info(Thread& thread, const ThreadState* state) {
  if (state == nullptr) {
    return nullptr;
  }
  std::vector<HeldMonitor> held = state->monitors;
  std::erase_if(
      held, [&](HeldMonitor each) { return state->monitor != nullptr && *each.object == *state->awaited; });
  Klass& element = object_class.loaded(thread);
  const Root monitors(thread,
                      new_array(thread, element, held, [](HeldMonitor each) { return *each.object; }));
  const Root depths(thread,
                    runtime::allocate_array(thread, BasicType::kInt, static_cast<int32_t>(held.size())));
  std::ranges::transform(held, runtime::array_elements<int32_t>(depths), &HeldMonitor::depth);
  const Root synchronizers(thread,
                           new_array(thread, element, state->synchronizers, [](Kept each) { return *each; }));
  const Root stack(thread, new_stack_trace(thread, state->stack));
  const Root java_thread(thread, *state->java_thread);
  const Root lock(thread, state->awaited != nullptr ? *state->awaited : nullptr);
  const Root owner(thread, state->owner != nullptr ? *state->owner->java_thread : nullptr);
  const ThreadRecord& record = state->record;
  return new_info.construct(thread, java_thread, state_bits(*state), lock, owner, record.blocked.count,
                            milliseconds_of(record.blocked), record.waited.count,
                            milliseconds_of(record.waited), stack, monitors, depths, synchronizers);
}

size_t depth_from(int32_t depth) {
  return depth < 0 ? SIZE_MAX : depth;
}

void fill_thread_infos(Thread& thread, Object* id_array, int32_t depth, Object* result_array) {
  const Root results(thread, result_array);
  const Ids ids = ids_in(id_array);
  const ThreadSurvey survey({.depth = depth_from(depth)});
  for (size_t index = 0; index < ids.size(); ++index) {
    Object* info = new_thread_info(thread, survey.find(ids[index]));
    runtime::store_element(results, index, info);
  }
}

// Null stands for all threads.
Object* dump_threads(Thread& thread, Object* id_array, bool monitors, bool synchronizers, int32_t depth) {
  Ids ids = id_array != nullptr ? ids_in(id_array) : Ids();
  if (std::ranges::any_of(ids, [](int64_t id) { return id <= 0; })) {
    runtime::throw_java(thread, errors::kIllegalArgument, "Invalid thread ID entry");
  }
  const ThreadSurvey survey(
      {.depth = depth_from(depth), .monitors = monitors, .synchronizers = synchronizers});
  if (id_array == nullptr) {
    std::ranges::transform(survey.threads(), std::back_inserter(ids), &ThreadState::id);
  }
  return new_array(thread, info_class.loaded(thread), ids,
                   [&](int64_t id) { return new_thread_info(thread, survey.find(id)); });
}

// Null if there are none.
template <bool kWithSynchronizers>
Object* deadlocked_threads(Thread& thread) {
  const ThreadSurvey survey({.depth = 0});
  Deadlock all;
  for (const Deadlock& circle : survey.deadlocks(kWithSynchronizers)) {
    all.insert(all.end(), circle.begin(), circle.end());
  }
  return all.empty() ? nullptr
                     : new_array(thread, thread_class.loaded(thread), all,
                                 [](const ThreadState* state) { return *state->java_thread; });
}

constexpr Binding kVm[] = {
    native<count<&ThreadCounts::live>>("getLiveThreadCount"),
    native<count<&ThreadCounts::daemons>>("getDaemonThreadCount"),
    native<count<&ThreadCounts::peak>>("getPeakThreadCount"),
    native<count<&ThreadCounts::started>>("getTotalThreadCount"),
    native<is_enabled<measures_time>>("isThreadCpuTimeEnabled"),
    native<is_enabled<measures_allocation>>("isThreadAllocatedMemoryEnabled"),
    native<is_enabled<times_contention>>("isThreadContentionMonitoringEnabled"),
};

constexpr Binding kThreads[] = {
    native<of_one<allocated_bytes>>("getThreadAllocatedMemory0"),
    native<of_each<allocated_bytes>>("getThreadAllocatedMemory1"),
    native<all_allocated_bytes>("getTotalThreadAllocatedMemory"),
    native<of_one<time_used<&ThreadRecord::cpu_time>>>("getThreadTotalCpuTime0"),
    native<of_each<time_used<&ThreadRecord::cpu_time>>>("getThreadTotalCpuTime1"),
    native<of_one<time_used<&ThreadRecord::user_time>>>("getThreadUserCpuTime0"),
    native<of_each<time_used<&ThreadRecord::user_time>>>("getThreadUserCpuTime1"),
    native<set_enabled<measures_time>>("setThreadCpuTimeEnabled0"),
    native<set_enabled<measures_allocation>>("setThreadAllocatedMemoryEnabled0"),
    native<set_enabled<times_contention>>("setThreadContentionMonitoringEnabled0"),
    native<reset_peak>("resetPeakThreadCount0"),
    native<reset_times>("resetContentionTimes0"),
    native<fill_thread_infos>("getThreadInfo1"),
    native<dump_threads>("dumpThreads0"),
    native<deadlocked_threads<false>>("findMonitorDeadlockedThreads0"),
    native<deadlocked_threads<true>>("findDeadlockedThreads0"),
};

constexpr ClassBindings kClasses[] = {{"sun/management/VMManagementImpl", kVm},
                                      {"sun/management/ThreadImpl", kThreads}};

}  // namespace
}  // namespace edenvm::vm::jdk::management

std::span<const edenvm::vm::jdk::ClassBindings> edenvm::vm::jdk::thread_bean_bindings() {
  return management::kClasses;
}
