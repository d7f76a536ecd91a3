// The log of PrintGC, PrintGCDetails and their kin, in the shapes that JDK 8 gave it.
#include <fmt/core.h>

#include "vm/logging/log.hpp"
#include "vm/logging/log_file.hpp"
#include "vm/logging/tlab_lines.hpp"

namespace edenvm::vm::logging {
namespace {

using heap::CollectorKind;
using heap::kKiB;

std::string change(Occupancy before, Occupancy after) {
  return fmt::format("{}K->{}K({}K)", before.used / kKiB, after.used / kKiB, after.capacity / kKiB);
}

class Jdk8Log final : public Log {
 public:
  Jdk8Log(const heap::Heap& heap, const LogOptions& options)
      : heap_(heap),
        options_(options),
        collector_(heap.options().collector),
        file_(options.gc_file.empty() ? "stdout" : "file=" + options.gc_file) {}

  void pause_began() override {
    stamps_ = options_.print_gc_date_stamps ? date_stamp(Zone::kLocal) + ": " : "";
    if (options_.print_gc_time_stamps) {
      stamps_ += fmt::format("{:.3f}: ", seconds(real_uptime()));
    }
    obtained_ = {};
  }

  void pause_ended(std::span<const Phase> phases) override {
    while (!phases.empty()) {
      const size_t count = phases.size() > 1 && share_a_line(phases[0], phases[1]) ? 2 : 1;
      const bool prints_collections = options_.print_gc || options_.print_gc_details;
      file_.write(prints_collections ? collection_line(phases.first(count)) : ages(phases.front()));
      phases = phases.subspan(count);
    }
  }

  void vm_exiting() override {
    if (options_.print_gc_details) {
      file_.write("Heap\n");
      for (const std::string& line : heap_summary(heap_)) {
        file_.write(line + '\n');
      }
    }
  }

  // "fast" is the waste of refills that generated code makes by itself, and there is no such code here.

  bool follows_each_tlab() const override { return options_.print_tlab; }

  void tlab_interval_ended(OwnedTlab owned) override {
    const heap::Words obtained = owned.tlab.desired_size() * owned.tlab.statistics().refills;
    obtained_ += obtained;
    if (options_.print_tlab && owned.tlab.statistics().refills > 0) {
      file_.write(tlab_line("gc", owned, obtained, heap_.space("eden").used()) + " fast: 0B\n");
    }
  }

  void tlabs_totalled(const heap::TlabTotals& totals) override {
    if (options_.print_tlab && totals.allocating_threads > 0) {
      file_.write(tlab_totals_line(totals, obtained_) + " fast: 0B max: 0B\n");
    }
  }

 private:
  // CMS's compaction has a line of its own, which tells it from a sweep.
  bool share_a_line(const Phase& first, const Phase& second) const {
    return options_.print_gc_details && first.is_young() && !second.is_young() &&
           (collector_ == CollectorKind::kSerial || second.was_sweep());
  }

  std::string collection_line(std::span<const Phase> phases) const {
    const Phase& first = phases.front();
    const bool is_full = !first.is_young() && !first.was_sweep();
    std::string line = fmt::format("{}[{} ({}) ", stamps_, is_full ? "Full GC" : "GC", first.cause);
    Times times;
    for (const Phase& phase : phases) {
      line += options_.print_gc_details ? details(phase) : ages(phase);
      times = {times.user + phase.times.user, times.system + phase.times.system,
               times.real + phase.times.real};
    }
    line += fmt::format(" {}, {:.7f} secs]", change(first.before.whole(), phases.back().after.whole()),
                        seconds(times.real));
    if (options_.print_gc_details) {
      line += fmt::format(" [Times: user={:.2f} sys={:.2f}, real={:.2f} secs] ", seconds(times.user),
                          seconds(times.system), seconds(times.real));
    }
    return line + '\n';
  }

  std::string details(const Phase& phase) const {
    const CollectorNames& names = names_of(collector_);
    const std::string young = change(phase.before.young(), phase.after.young());
    const std::string old = change(phase.before.old, phase.after.old);
    if (collector_ == CollectorKind::kParallel) {
      return phase.is_young() ? fmt::format("{}{}[{}: {}]", ages(phase),
                                            phase.failed_to_promote() ? "--" : "", names.young, young)
                              : fmt::format("[{}: {}] [{}: {}]", names.young, young, names.old, old);
    }
    std::string remark = ages(phase);
    if (phase.failed_to_promote()) {
      remark = collector_ == CollectorKind::kSerial ? " (promotion failed) " : " (promotion failed)";
    }
    return fmt::format("[{}{}: {}, {:.7f} secs]", phase.is_young() ? names.young : names.old, remark,
                       phase.is_young() ? young : old, seconds(phase.times.real));
  }

  // These lines break into the collection's own.
  std::string ages(const Phase& phase) const {
    if (!options_.print_tenuring_distribution || !phase.has_ages()) {
      return "";
    }
    std::string text =
        fmt::format("\nDesired survivor size {} bytes, new threshold {} (max {})\n",
                    phase.desired_survivor_bytes(heap_.options()), phase.after.facts.tenuring_threshold,
                    heap_.options().max_tenuring_threshold);
    if (collector_ != CollectorKind::kParallel) {
      for (const std::string& line : age_lines(phase.after.facts.ages)) {
        text += line + '\n';
      }
    }
    return text;
  }

  const heap::Heap& heap_;
  const LogOptions& options_;
  const CollectorKind collector_;
  const LogFile file_;
  std::string stamps_;    // Of the present pause.
  heap::Words obtained_;  // By all threads, counting each buffer at its thread's desired size.
};

}  // namespace

std::unique_ptr<Log> make_jdk8_log(const heap::Heap& heap, const LogOptions& options) {
  return std::make_unique<Jdk8Log>(heap, options);
}

}  // namespace edenvm::vm::logging
