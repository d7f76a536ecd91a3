#include "heap/collector/reported_collection.hpp"

#include <sys/resource.h>

namespace edenvm::heap {
namespace {

Times read_clocks() {
  const auto duration = [](timeval time) {
    return std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_usec);
  };
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {duration(usage.ru_utime), duration(usage.ru_stime),
          std::chrono::steady_clock::now().time_since_epoch()};
}

// "Ergonomics" is Parallel's word for a full collection that its policy adds to a young one.
std::string_view cause_of(CollectionKind kind, const Pause& pause, CollectorKind collector) {
  const bool follows_young =
      kind == CollectionKind::kFull && !pause.collections.empty() && pause.collections.back().is_young();
  return follows_young && collector == CollectorKind::kParallel && pause.cause == Cause::kAllocationFailure
             ? "Ergonomics"
             : name_of(pause.cause);
}

}  // namespace

ReportedCollection::ReportedCollection(SharedParts& parts, const Collector& collector, CollectionKind kind)
    : parts_(parts), collector_(collector) {
  const HeapState state = collector.state();
  Pause& pause = parts.pause;
  pause.collections.push_back({kind, cause_of(kind, pause, parts.options.collector), state, state, {}});
  parts.listeners.tell(&Listener::collection_began, pause.collections.back());
  start_ = read_clocks();
}

ReportedCollection::~ReportedCollection() {
  const Times end = read_clocks();
  Collection& collection = parts_.pause.collections.back();
  collection.times = {end.user - start_.user, end.system - start_.system, end.real - start_.real};
  collection.after = collector_.state();
  (collection.is_young() ? parts_.young_time : parts_.full_time) += collection.times.real;
  parts_.listeners.tell(&Listener::collection_ended, collection);
}

}  // namespace edenvm::heap
