// The messages of -Xlog, with the tags, levels and words that JDK 17 gives them.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <vector>

#include "classfile/modified_utf8.hpp"
#include "heap/allocation/tlab_set.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/logging/clock.hpp"
#include "vm/logging/heap_lines.hpp"
#include "vm/logging/logging.hpp"
#include "vm/logging/output.hpp"
#include "vm/logging/tlab_lines.hpp"

namespace edenvm::vm::logging {
namespace {

using heap::kKiB;
using heap::kMiB;

// Set while this thread runs a pause, whose messages all begin with the number.
constinit thread_local std::optional<size_t> collection_number;
// HotSpot's line for a refill shows the limit as it was before the refill reset it.
constinit thread_local heap::Words waste_limit_at_miss;

std::string change(std::string_view name, Occupancy before, Occupancy after) {
  return fmt::format("{}: {}K({}K)->{}K({}K)", name, before.used / kKiB, before.capacity / kKiB,
                     after.used / kKiB, after.capacity / kKiB);
}

// A heap's size is a whole number of megabytes.
std::string heap_size(size_t bytes) {
  return bytes % heap::kGiB == 0 ? fmt::format("{}G", bytes / heap::kGiB) : fmt::format("{}M", bytes / kMiB);
}

std::string title_of(const Collection& collection) {
  return fmt::format("Pause {} ({})", collection.is_young() ? "Young" : "Full", collection.cause);
}

class UnifiedLog final : public runtime::Listener, public runtime::Observer {
 public:
  UnifiedLog(const heap::Heap& heap, const Configuration& options)
      : heap_(heap), options_(options), names_(names_of(heap.options().collector)) {
    for (const Selection& selection : options.selections) {
      if (selection.is_used()) {
        outputs_.emplace_back(selection, options.is_async);
      }
    }
    write(Tags::kGc, Level::kInfo, fmt::format("Using {}", names_.collector));
    write(Tags::kInit, Level::kInfo, "Heap Initial Capacity: " + heap_size(heap.options().initial_heap_size));
    write(Tags::kInit, Level::kInfo, "Heap Max Capacity: " + heap_size(heap.options().max_heap_size));
  }

  void pause_began(const heap::Pause& /*pause*/) override { collection_number = collections_; }

  void collection_began(const Collection& collection) override {
    collection_number = collections_;
    write(Tags::kStart, Level::kInfo, title_of(collection));
    write_heap("before", collection.before.facts);
  }

  void collection_ended(const Collection& collection) override {
    const heap::HeapState& before = collection.before;
    const heap::HeapState& after = collection.after;
    if (collection.has_ages()) {
      write_ages(collection);
    } else if (collection.failed_to_promote()) {
      write(Tags::kPromotion, Level::kInfo, "Promotion failed");
    }
    if (collection.is_young() && !collection.was_refused()) {
      write_lines(Tags::kPlab, Level::kDebug, plab_lines(after.facts));
    }
    if (!collection.was_refused()) {
      write(Tags::kHeap, Level::kInfo,
            fmt::format("{} {} {}", change(names_.young, before.young(), after.young()),
                        change("Eden", before.of("eden"), after.of("eden")),
                        change("From", before.of("from"), after.of("from"))));
      write(Tags::kHeap, Level::kInfo, change(names_.old, before.of("old"), after.of("old")));
    }
    write_heap("after", after.facts);
    write(Tags::kGc, Level::kInfo,
          fmt::format("{} {}M->{}M({}M) {:.3f}ms", title_of(collection), before.whole().used / kMiB,
                      after.whole().used / kMiB, after.whole().capacity / kMiB,
                      seconds(collection.times.real) * 1000));
    write(Tags::kCpu, Level::kInfo,
          fmt::format("User={:.2f}s Sys={:.2f}s Real={:.2f}s", seconds(collection.times.user),
                      seconds(collection.times.system), seconds(collection.times.real)));
    ++collections_;
  }

  void pause_ended(const heap::Pause& /*pause*/) override { collection_number.reset(); }

  void vm_exiting(int /*status*/) override {
    if (takes(Tags::kExit, Level::kInfo) && !has_exited_.test_and_set()) {
      runtime::the_runtime().threads().stop_the_world("PrintHeap", [this] {
        write(Tags::kExit, Level::kInfo, "Heap");
        write_lines(Tags::kExit, Level::kInfo, heap_summary(heap_));
      });
    }
    for (Output& output : outputs_) {
      output.drain();
    }
  }

  void class_loaded(runtime::Klass& klass, std::string_view source) override {
    if (takes(Tags::kClassLoad, Level::kInfo)) {
      write(Tags::kClassLoad, Level::kInfo,
            fmt::format("{} source: {}", classfile::to_standard_utf8(klass.external_name()), source));
    }
  }

  void class_initializing(runtime::Thread& /*thread*/, runtime::Klass& klass) override {
    if (takes(Tags::kClassInit, Level::kInfo)) {
      write(Tags::kClassInit, Level::kInfo,
            fmt::format("{} Initializing '{}'{} ({:#018x})", initialized_classes_++,
                        classfile::to_standard_utf8(klass.name),
                        klass.find_method("<clinit>", "()V") == nullptr ? "(no method)" : "",
                        reinterpret_cast<uintptr_t>(&klass)));
    }
  }

  void class_unloading(runtime::Klass& klass) override {
    if (takes(Tags::kClassUnload, Level::kInfo) && !klass.is_array()) {
      write(Tags::kClassUnload, Level::kInfo,
            fmt::format("unloading class {} {:#018x}", classfile::to_standard_utf8(klass.external_name()),
                        reinterpret_cast<uintptr_t>(&klass)),
            /*is_of_collection=*/false);
    }
  }

  void native_method_bound(const runtime::Method& method, bool is_registered) override {
    if (takes(Tags::kJniResolve, Level::kDebug)) {
      const std::string name =
          classfile::to_standard_utf8(fmt::format("{}.{}", method.owner->external_name(), method.name));
      write(Tags::kJniResolve, Level::kDebug,
            is_registered ? fmt::format("[Registering JNI native method {}]", name)
                          : fmt::format("[Dynamic-linking native method {} ... JNI]", name),
            /*is_of_collection=*/false);
    }
  }

  // HotSpot cleans its tables at each safepoint. edenvm has no such step.
  void safepoint_ended(const runtime::Safepoint& safepoint) override {
    write(Tags::kSafepoint, Level::kInfo,
          fmt::format("Safepoint \"{}\", Time since last: {} ns, Reaching safepoint: {} ns, Cleanup: 0 ns, "
                      "At safepoint: {} ns, Total: {} ns",
                      safepoint.operation, safepoint.since_last.count(), safepoint.reaching.count(),
                      safepoint.stopped.count(), (safepoint.reaching + safepoint.stopped).count()));
  }

  void tlab_missed(const heap::Tlab& /*tlab*/, const heap::MissDecision& decision) override {
    waste_limit_at_miss = decision.waste_limit;
    if (decision.action != heap::MissAction::kKeep && !heap_.is_booting()) {
      const bool refills = decision.action == heap::MissAction::kRefill;
      write(Tags::kTlab, Level::kTrace,
            fmt::format("ThreadLocalAllocBuffer::compute_size({}) returns {}", decision.needed.count(),
                        refills ? std::to_string(decision.new_size.count()) : "failure"));
    }
  }

  void tlab_refilled(const heap::Tlab& tlab) override {
    if (!heap_.is_booting()) {
      write_tlab("fill", tlab, waste_limit_at_miss);
    }
  }

  void tlab_interval_ended(const heap::Tlab& tlab) override { write_tlab("gc", tlab, tlab.waste_limit()); }

  void tlabs_totalled(const heap::TlabTotals& totals) override {
    if (totals.allocating_threads > 0) {
      write(Tags::kTlab, Level::kDebug, tlab_totals_line(totals, totals.sum.obtained));
    }
  }

  void tlab_resized(const heap::Tlab& tlab, heap::Words size_before) override {
    write(Tags::kTlab, Level::kTrace,
          fmt::format("TLAB new size: {} refills {}  alloc: {:8.6f} desired_size: {} -> {}",
                      describe_owner(tlab), heap::target_refills(heap_.options().tlab), tlab.eden_share(),
                      size_before.count(), tlab.desired_size().count()));
  }

 private:
  bool takes(Tags tags, Level level) const { return options_.takes(tags, level); }

  void write(Tags tags, Level level, const std::string& message, bool is_of_collection = true) {
    if (takes(tags, level)) {
      const std::string line = collection_number && is_of_collection
                                   ? fmt::format("GC({}) {}", *collection_number, message)
                                   : message;
      for (Output& output : outputs_) {
        output.write(tags, level, line);
      }
    }
  }

  void write_lines(Tags tags, Level level, const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
      write(tags, level, line);
    }
  }

  void write_heap(std::string_view when, const heap::CollectorFacts& facts) {
    if (takes(Tags::kHeap, Level::kDebug)) {
      write(Tags::kHeap, Level::kDebug,
            fmt::format("Heap {} GC invocations={} (full {}):", when,
                        facts.young_collections + facts.full_collections, facts.full_collections));
      write_lines(Tags::kHeap, Level::kDebug, heap_summary(heap_));
    }
  }

  void write_ages(const Collection& collection) {
    const std::string threshold =
        fmt::format("threshold {} (max threshold {})", collection.after.facts.tenuring_threshold,
                    heap_.options().max_tenuring_threshold);
    write(Tags::kAge, Level::kDebug,
          fmt::format("Desired survivor size {} bytes, new {}",
                      desired_survivor_bytes(collection, heap_.options()), threshold));
    write(Tags::kAge, Level::kTrace, "Age table with " + threshold);
    write_lines(Tags::kAge, Level::kTrace, age_lines(collection.after.facts.ages));
  }

  void write_tlab(std::string_view occasion, const heap::Tlab& tlab, heap::Words waste_limit) {
    write(Tags::kTlab, Level::kTrace,
          tlab_line(occasion, tlab, waste_limit, tlab.statistics().obtained, heap_.space("eden").used()));
  }

  const heap::Heap& heap_;
  const Configuration& options_;
  const CollectorNames& names_;
  std::deque<Output> outputs_;
  size_t collections_ = 0;
  std::atomic<size_t> initialized_classes_ = 0;
  std::atomic_flag has_exited_;
};

}  // namespace

void install_unified_log(const Configuration& options) {
  if (std::ranges::none_of(options.selections, &Selection::is_used)) {
    return;
  }
  runtime::Runtime& runtime = runtime::the_runtime();
  auto& log = *new UnifiedLog(runtime.heap(), options);  // Daemon threads outlive main.
  runtime.add_listener(log);
  if (options.takes(Tags::kTlab, Level::kTrace)) {
    runtime.add_observer(log);
  }
}

}  // namespace edenvm::vm::logging
