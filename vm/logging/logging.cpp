// The heap's listener: takes the measurements at each event, and hands them to every log.
#include "vm/logging/logging.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "heap/listener.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/logging/log.hpp"

namespace edenvm::vm::logging {
namespace {

using heap::Cause;
using heap::CollectionKind;
using heap::Tlab;
using Logs = std::vector<std::unique_ptr<Log>>;

Times processor_times() {
  const auto duration = [](timeval time) {
    return std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_usec);
  };
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {.user = duration(usage.ru_utime), .system = duration(usage.ru_stime)};
}

class Reporter final : public heap::Listener {
 public:
  Reporter(const heap::Heap& heap, Logs logs)
      : heap_(heap),
        logs_(std::move(logs)),
        follows_each_tlab_(std::ranges::any_of(logs_, &Log::follows_each_tlab)) {}

  void pause_began(Cause cause) override {
    cause_ = cause;
    phases_.clear();
    tell(&Log::pause_began);
  }

  void phase_began(CollectionKind kind) override {
    const HeapState state(heap_);
    phases_.push_back({kind, cause_of(kind), state, state, {}});
    tell(&Log::phase_began, phases_.back());
    times_before_ = processor_times();
  }

  void phase_ended(CollectionKind /*kind*/, std::chrono::nanoseconds duration) override {
    const Times now = processor_times();
    Phase& phase = phases_.back();
    phase.times = {now.user - times_before_.user, now.system - times_before_.system, duration};
    phase.after = HeapState(heap_);
    tell(&Log::phase_ended, phase);
  }

  void pause_ended() override { tell(&Log::pause_ended, phases_); }
  void vm_exiting() { tell(&Log::vm_exiting); }

  void tlab_missed(const heap::MissDecision& decision) override {
    if (follows_each_tlab_) {
      const std::lock_guard lock(mutex_);
      tell(&Log::tlab_missed, decision);
    }
  }

  void tlab_refilled(const Tlab& tlab) override {
    if (follows_each_tlab_) {
      const std::lock_guard lock(mutex_);
      thread_ids_[&tlab] = gettid();
      tell(&Log::tlab_refilled, OwnedTlab{tlab, gettid()});
    }
  }

  void tlab_interval_ended(const Tlab& tlab) override { tell_of(tlab, &Log::tlab_interval_ended); }
  void tlabs_totalled(const heap::TlabTotals& totals) override { tell(&Log::tlabs_totalled, totals); }
  void tlab_resized(const Tlab& tlab, heap::Words size_before) override {
    tell_of(tlab, &Log::tlab_resized, size_before);
  }

 private:
  template <class Event, class... Arguments>
  void tell(Event event, const Arguments&... arguments) {
    for (const std::unique_ptr<Log>& log : logs_) {
      (*log.*event)(arguments...);
    }
  }

  // A thread that has never taken a buffer is passed over.
  template <class Event, class... Arguments>
  void tell_of(const Tlab& tlab, Event event, const Arguments&... arguments) {
    if (const auto found = thread_ids_.find(&tlab); found != thread_ids_.end()) {
      tell(event, OwnedTlab{tlab, found->second}, arguments...);
    }
  }

  std::string_view cause_of(CollectionKind kind) const {
    if (cause_ != Cause::kAllocationFailure) {
      return cause_ == Cause::kExplicit ? "System.gc()" : "CollectEvery";
    }
    // Parallel's word for a full collection that its policy adds to a young one.
    const bool follows_young = kind == CollectionKind::kFull && !phases_.empty() && phases_.back().is_young();
    return follows_young && heap_.options().collector == heap::CollectorKind::kParallel
               ? "Ergonomics"
               : "Allocation Failure";
  }

  const heap::Heap& heap_;
  const Logs logs_;
  const bool follows_each_tlab_;

  std::mutex mutex_;  // Among running threads. In a pause none of them is in here.
  std::unordered_map<const Tlab*, int> thread_ids_;

  Cause cause_ = Cause::kExplicit;
  std::vector<Phase> phases_;
  Times times_before_;
};

// Like the heap, it is never destroyed.
constinit std::atomic<Reporter*> reporter = nullptr;

}  // namespace

void install(const LogOptions& options) {
  heap::Heap& heap = runtime::the_runtime().heap();
  Logs logs;
  if (!options.unified.empty()) {
    logs.push_back(make_unified_log(heap, options.unified));
  }
  if (options.print_gc || options.print_gc_details || options.print_tenuring_distribution ||
      options.print_tlab) {
    logs.push_back(make_jdk8_log(heap, options));
  }
  if (!logs.empty()) {
    reporter = new Reporter(heap, std::move(logs));
    heap.set_listener(*reporter);
  }
}

bool is_on() {
  return reporter != nullptr;
}

void finish() {
  if (Reporter* last = reporter.exchange(nullptr)) {
    runtime::the_runtime().threads().stop_the_world([last] { last->vm_exiting(); });
  }
}

}  // namespace edenvm::vm::logging
