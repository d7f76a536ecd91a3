// The messages of -Xlog, with the tags, levels and words that JDK 17 gives them.
#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "heap/allocation/tlab_set.hpp"
#include "vm/logging/log.hpp"
#include "vm/logging/tlab_lines.hpp"
#include "vm/logging/unified_output.hpp"

namespace edenvm::vm::logging {
namespace {

using heap::kKiB;
using heap::kMiB;

std::string change(std::string_view name, Occupancy before, Occupancy after) {
  return fmt::format("{}: {}K({}K)->{}K({}K)", name, before.used / kKiB, before.capacity / kKiB,
                     after.used / kKiB, after.capacity / kKiB);
}

// A heap's size is a whole number of megabytes.
std::string heap_size(size_t bytes) {
  return bytes % heap::kGiB == 0 ? fmt::format("{}G", bytes / heap::kGiB) : fmt::format("{}M", bytes / kMiB);
}

std::string title_of(const Phase& phase) {
  return fmt::format("Pause {} ({})", phase.is_young() ? "Young" : "Full", phase.cause);
}

class UnifiedLog final : public Log {
 public:
  UnifiedLog(const heap::Heap& heap, std::span<const std::string> options)
      : heap_(heap), names_(names_of(heap.options().collector)) {
    for (Selection& selection : parse_selections(options)) {
      outputs_.emplace_back(std::move(selection));
    }
    write(Tags::kGc, Level::kInfo, fmt::format("Using {}", names_.collector));
    write(Tags::kInit, Level::kInfo, "Heap Initial Capacity: " + heap_size(heap.options().initial_heap_size));
    write(Tags::kInit, Level::kInfo, "Heap Max Capacity: " + heap_size(heap.options().max_heap_size));
  }

  void pause_began() override { number_next_collection(); }

  void phase_began(const Phase& phase) override {
    number_next_collection();
    write(Tags::kStart, Level::kInfo, title_of(phase));
    write_heap("before", phase.before.facts);
  }

  void phase_ended(const Phase& phase) override {
    const HeapState& before = phase.before;
    const HeapState& after = phase.after;
    if (phase.has_ages()) {
      write_ages(phase);
    } else if (phase.failed_to_promote()) {
      write(Tags::kPromotion, Level::kInfo, "Promotion failed");
    }
    if (!phase.was_refused()) {
      write(Tags::kHeap, Level::kInfo,
            fmt::format("{} {} {}", change(names_.young, before.young(), after.young()),
                        change("Eden", before.eden, after.eden), change("From", before.from, after.from)));
      write(Tags::kHeap, Level::kInfo, change(names_.old, before.old, after.old));
    }
    write_heap("after", after.facts);
    write(Tags::kGc, Level::kInfo,
          fmt::format("{} {}M->{}M({}M) {:.3f}ms", title_of(phase), before.whole().used / kMiB,
                      after.whole().used / kMiB, after.whole().capacity / kMiB,
                      seconds(phase.times.real) * 1000));
    write(Tags::kCpu, Level::kInfo,
          fmt::format("User={:.2f}s Sys={:.2f}s Real={:.2f}s", seconds(phase.times.user),
                      seconds(phase.times.system), seconds(phase.times.real)));
    ++collections_;
  }

  void pause_ended(std::span<const Phase> /*phases*/) override { prefix_.clear(); }

  void vm_exiting() override {
    write(Tags::kExit, Level::kInfo, "Heap");
    write_lines(Tags::kExit, Level::kInfo, heap_summary(heap_));
  }

  bool follows_each_tlab() const override { return takes(Tags::kTlab, Level::kTrace); }

  void tlab_missed(const heap::MissDecision& decision) override {
    if (decision.action != heap::MissAction::kKeep) {
      const bool refills = decision.action == heap::MissAction::kRefill;
      write(Tags::kTlab, Level::kTrace,
            fmt::format("ThreadLocalAllocBuffer::compute_size({}) returns {}", decision.needed.count(),
                        refills ? std::to_string(decision.new_size.count()) : "failure"));
    }
  }

  void tlab_refilled(OwnedTlab owned) override { write_tlab("fill", owned); }
  void tlab_interval_ended(OwnedTlab owned) override { write_tlab("gc", owned); }

  void tlabs_totalled(const heap::TlabTotals& totals) override {
    if (totals.allocating_threads > 0) {
      write(Tags::kTlab, Level::kDebug, tlab_totals_line(totals, totals.sum.obtained));
    }
  }

  void tlab_resized(OwnedTlab owned, heap::Words size_before) override {
    write(Tags::kTlab, Level::kTrace,
          fmt::format("TLAB new size: {} refills {}  alloc: {:8.6f} desired_size: {} -> {}",
                      describe_owner(owned), heap::target_refills(heap_.options().tlab),
                      owned.tlab.eden_share(), size_before.count(), owned.tlab.desired_size().count()));
  }

 private:
  void number_next_collection() { prefix_ = fmt::format("GC({}) ", collections_); }

  bool takes(Tags tags, Level level) const {
    return std::ranges::any_of(outputs_,
                               [&](const UnifiedOutput& output) { return output.takes(tags, level); });
  }

  void write(Tags tags, Level level, const std::string& message) {
    for (UnifiedOutput& output : outputs_) {
      output.write(tags, level, prefix_ + message);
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

  void write_ages(const Phase& phase) {
    const std::string threshold =
        fmt::format("threshold {} (max threshold {})", phase.after.facts.tenuring_threshold,
                    heap_.options().max_tenuring_threshold);
    write(Tags::kAge, Level::kDebug,
          fmt::format("Desired survivor size {} bytes, new {}", phase.desired_survivor_bytes(heap_.options()),
                      threshold));
    write(Tags::kAge, Level::kTrace, "Age table with " + threshold);
    write_lines(Tags::kAge, Level::kTrace, age_lines(phase.after.facts.ages));
  }

  void write_tlab(std::string_view occasion, OwnedTlab owned) {
    write(Tags::kTlab, Level::kTrace,
          tlab_line(occasion, owned, owned.tlab.statistics().obtained, heap_.space("eden").used()));
  }

  const heap::Heap& heap_;
  const CollectorNames& names_;
  std::vector<UnifiedOutput> outputs_;
  size_t collections_ = 0;
  std::string prefix_;  // Of the messages inside a pause.
};

}  // namespace

std::unique_ptr<Log> make_unified_log(const heap::Heap& heap, std::span<const std::string> options) {
  return std::make_unique<UnifiedLog>(heap, options);
}

}  // namespace edenvm::vm::logging
