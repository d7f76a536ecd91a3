#include "vm/jdk/management/memory_history.hpp"

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/unloading/metaspace.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::the_runtime;
using std::chrono::milliseconds;

struct Names {
  std::string_view eden;
  std::string_view survivor;
  std::string_view old;
  std::string_view young_collector;
  std::string_view full_collector;
};

Names generational_names(heap::CollectorKind kind) {
  switch (kind) {
    case heap::CollectorKind::kParallel:
      return {"PS Eden Space", "PS Survivor Space", "PS Old Gen", "PS Scavenge", "PS MarkSweep"};
    case heap::CollectorKind::kConcMarkSweep:
      return {"Par Eden Space", "Par Survivor Space", "CMS Old Gen", "ParNew", "ConcurrentMarkSweep"};
    default: return {"Eden Space", "Survivor Space", "Tenured Gen", "Copy", "MarkSweepCompact"};
  }
}

Pool make_pool(std::string_view name, std::string_view space, size_t most, bool is_young) {
  const auto capacity = static_cast<int64_t>(the_runtime().heap().space(space).capacity());
  const Usage initial{.initial = capacity, .committed = capacity, .most = static_cast<int64_t>(most)};
  return {.name = name,
          .space = space,
          .initial = initial,
          .peak = initial,
          .after_collection = {.initial = capacity, .most = initial.most},
          .is_young = is_young};
}

Pool make_metaspace_pool() {
  const size_t limit = the_runtime().options().metaspace.limit;
  const Usage initial{.most = limit == 0 ? -1 : static_cast<int64_t>(limit)};
  return {.name = "Metaspace", .space = "", .initial = initial, .peak = initial, .is_young = false};
}

}  // namespace

Usage Pool::usage() const {
  if (!is_heap()) {
    // Threads that define classes at the same moment can together pass the limit by a little.
    const auto used = static_cast<int64_t>(the_runtime().metaspace().used_bytes());
    return {0, used, used, initial.most < 0 ? initial.most : std::max(initial.most, used)};
  }
  const heap::SpaceFacts facts = the_runtime().heap().space(space);
  const auto committed = static_cast<int64_t>(facts.capacity());
  // Eden can outgrow its share, at the survivors' expense.
  return {initial.initial, static_cast<int64_t>(facts.used()), committed, std::max(initial.most, committed)};
}

int64_t Collector::count() const {
  const heap::CollectorFacts facts = the_runtime().heap().collector_facts();
  return static_cast<int64_t>(is_young ? facts.young_collections : facts.full_collections);
}

int64_t Collector::time_ms() const {
  const auto kind = is_young ? heap::CollectionKind::kYoung : heap::CollectionKind::kFull;
  return runtime::scheduler().as_seen_by_program(the_runtime().heap().collection_time(kind)) /
         milliseconds(1);
}

void MemoryHistory::install() {
  instance_ = new MemoryHistory();
  the_runtime().add_listener(*instance_);
}

MemoryHistory::MemoryHistory() {
  const heap::HeapOptions& options = the_runtime().heap().options();
  const size_t most = the_runtime().heap().usage().max_capacity;
  if (options.collector == heap::CollectorKind::kEpsilon) {
    pools = {make_pool("Epsilon Heap", "eden", most, /*is_young=*/false), make_metaspace_pool()};
    collectors = {{.name = "Epsilon Heap", .is_young = false}};
    return;
  }
  const Names names = generational_names(options.collector);
  const size_t survivor = options.max_heap_size - most;  // The heap's capacity leaves one out.
  pools = {make_pool(names.eden, "eden", options.max_new_size - 2 * survivor, /*is_young=*/true),
           make_pool(names.survivor, "from", survivor, /*is_young=*/true),
           make_pool(names.old, "old", options.max_heap_size - options.max_new_size, /*is_young=*/false),
           make_metaspace_pool()};
  collectors = {{.name = names.young_collector, .is_young = true},
                {.name = names.full_collector, .is_young = false}};
}

std::vector<Usage> MemoryHistory::usages() const {
  std::vector<Usage> all(pools.size());
  std::ranges::transform(pools, all.begin(), &Pool::usage);
  return all;
}

void MemoryHistory::sample() {
  for (Pool& pool : pools) {
    const Usage now = pool.usage();
    pool.peak = {now.initial, std::max(pool.peak.used, now.used),
                 std::max(pool.peak.committed, now.committed), std::max(pool.peak.most, now.most)};
    check(pool.usage_threshold, now, /*reports_again=*/false);
  }
}

void MemoryHistory::check(Threshold& threshold, const Usage& usage, bool reports_again) const {
  const bool is_exceeded = threshold.bytes != 0 && usage.used >= threshold.bytes;
  if (std::exchange(threshold.is_exceeded, is_exceeded) != is_exceeded || (is_exceeded && reports_again)) {
    observer->threshold_crossed(threshold, usage);
  }
}

void MemoryHistory::pause_began(const heap::Pause& /*pause*/) {
  sample();
  before_ = usages();
  start_ms_ = runtime::scheduler().uptime() / milliseconds(1);
}

void MemoryHistory::pause_ended(const heap::Pause& pause) {
  sample();
  for (Collector& collector : collectors) {
    if (collector.count() == (collector.latest ? collector.latest->number : 0)) {
      continue;
    }
    collector.latest = {
        collector.count(),          start_ms_, runtime::scheduler().uptime() / milliseconds(1),
        heap::name_of(pause.cause), before_,   usages()};
    for (Pool& pool : pools) {
      if (collector.manages(pool)) {
        pool.after_collection = pool.usage();
        check(pool.collection_threshold, pool.after_collection, /*reports_again=*/true);
      }
    }
    if (collector.notified_bean != nullptr) {
      observer->collected(collector);
    }
  }
}

}  // namespace edenvm::vm::jdk::management
