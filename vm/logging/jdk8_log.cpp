// The log of PrintGC, PrintGCDetails and their kin, in the shapes that JDK 8 gave it.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/logging/clock.hpp"
#include "vm/logging/heap_lines.hpp"
#include "vm/logging/logging.hpp"
#include "vm/logging/output.hpp"
#include "vm/logging/tlab_lines.hpp"

namespace edenvm::vm::logging {
namespace {

using heap::CollectorKind;
using heap::kKiB;

std::string change(Occupancy before, Occupancy after) {
  return fmt::format("{}K->{}K({}K)", before.used / kKiB, after.used / kKiB, after.capacity / kKiB);
}

bool is_full(const Collection& collection) {
  return !collection.is_young() && !collection.was_sweep();
}

class Jdk8Log final : public runtime::Listener {
 public:
  Jdk8Log(const heap::Heap& heap, const LogOptions& options)
      : heap_(heap),
        options_(options),
        collector_(heap.options().collector),
        output_({options.gc_file.empty() ? "stdout" : "file=" + options.gc_file, {Level::kInfo}},
                options.unified.is_async) {}

  void pause_began(const heap::Pause& /*pause*/) override {
    stamps_ = options_.print_gc_date_stamps
                  ? date_stamp(std::chrono::system_clock::now(), Zone::kLocal) + ": "
                  : "";
    if (options_.print_gc_time_stamps) {
      stamps_ += fmt::format("{:.3f}: ", seconds(real_uptime()));
    }
    obtained_ = {};
    write_heap("{Heap before");
  }

  void pause_ended(const heap::Pause& pause) override {
    std::span<const Collection> collections = pause.collections;
    while (!collections.empty()) {
      const size_t count = collections.size() > 1 && share_a_line(collections[0], collections[1]) ? 2 : 1;
      if (options_.print_gc || options_.print_gc_details) {
        write(collection_line(collections.first(count)));
      } else if (const std::string lines = ages(collections.front()); !lines.empty()) {
        write(lines.substr(0, lines.size() - 1));
      }
      if (options_.print_plab && collections.front().is_young() && !collections.front().was_refused()) {
        write_lines(plab_lines(collections.front().after.facts));
      }
      collections = collections.subspan(count);
    }
    collections_ += pause.collections.size();
    full_collections_ += std::ranges::count_if(pause.collections, is_full);
    if (options_.print_heap_at_gc) {
      write_heap("Heap after");
      write("}");
    }
  }

  void vm_exiting(int /*status*/) override {
    if (options_.print_gc_details && !has_exited_.test_and_set()) {
      runtime::the_runtime().threads().stop_the_world("PrintHeap", [this] {
        write("Heap");
        write_lines(heap_summary(heap_));
      });
    }
    output_.drain();
  }

  // "fast" is the waste of refills that generated code makes by itself, and there is no such code here.

  void tlab_interval_ended(const heap::Tlab& tlab) override {
    const heap::Words obtained = tlab.desired_size() * tlab.statistics().refills;
    obtained_ += obtained;
    if (options_.print_tlab && tlab.statistics().refills > 0) {
      write(tlab_line("gc", tlab, tlab.waste_limit(), obtained, heap_.space("eden").used()) + " fast: 0B");
    }
  }

  void tlabs_totalled(const heap::TlabTotals& totals) override {
    if (options_.print_tlab && totals.allocating_threads > 0) {
      write(tlab_totals_line(totals, obtained_) + " fast: 0B max: 0B");
    }
  }

 private:
  void write(std::string_view line) { output_.write(Tags::kGc, Level::kInfo, line); }

  void write_lines(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
      write(line);
    }
  }

  void write_heap(std::string_view heading) {
    if (options_.print_heap_at_gc) {
      write(fmt::format("{} GC invocations={} (full {}):", heading, collections_, full_collections_));
      write_lines(heap_summary(heap_));
    }
  }

  // CMS's compaction has a line of its own, which tells it from a sweep.
  bool share_a_line(const Collection& first, const Collection& second) const {
    return options_.print_gc_details && first.is_young() && !second.is_young() &&
           (collector_ == CollectorKind::kSerial || second.was_sweep());
  }

  std::string collection_line(std::span<const Collection> collections) const {
    const Collection& first = collections.front();
    std::string line = fmt::format("{}[{} ({}) ", stamps_, is_full(first) ? "Full GC" : "GC", first.cause);
    heap::Times times;
    for (const Collection& collection : collections) {
      line += options_.print_gc_details ? details(collection) : ages(collection);
      times = {times.user + collection.times.user, times.system + collection.times.system,
               times.real + collection.times.real};
    }
    line += fmt::format(" {}, {:.7f} secs]", change(first.before.whole(), collections.back().after.whole()),
                        seconds(times.real));
    if (options_.print_gc_details) {
      line += fmt::format(" [Times: user={:.2f} sys={:.2f}, real={:.2f} secs] ", seconds(times.user),
                          seconds(times.system), seconds(times.real));
    }
    return line;
  }

  std::string details(const Collection& collection) const {
    const CollectorNames& names = names_of(collector_);
    const std::string young = change(collection.before.young(), collection.after.young());
    const std::string old = change(collection.before.of("old"), collection.after.of("old"));
    if (collector_ == CollectorKind::kParallel) {
      return collection.is_young()
                 ? fmt::format("{}{}[{}: {}]", ages(collection), collection.failed_to_promote() ? "--" : "",
                               names.young, young)
                 : fmt::format("[{}: {}] [{}: {}]", names.young, young, names.old, old);
    }
    std::string remark = ages(collection);
    if (collection.failed_to_promote()) {
      remark = collector_ == CollectorKind::kSerial ? " (promotion failed) " : " (promotion failed)";
    }
    return fmt::format("[{}{}: {}, {:.7f} secs]", collection.is_young() ? names.young : names.old, remark,
                       collection.is_young() ? young : old, seconds(collection.times.real));
  }

  // These lines break into the collection's own.
  std::string ages(const Collection& collection) const {
    if (!options_.print_tenuring_distribution || !collection.has_ages()) {
      return "";
    }
    std::string text =
        fmt::format("\nDesired survivor size {} bytes, new threshold {} (max {})\n",
                    desired_survivor_bytes(collection, heap_.options()),
                    collection.after.facts.tenuring_threshold, heap_.options().max_tenuring_threshold);
    if (collector_ != CollectorKind::kParallel) {
      for (const std::string& line : age_lines(collection.after.facts.ages)) {
        text += line + '\n';
      }
    }
    return text;
  }

  const heap::Heap& heap_;
  const LogOptions& options_;
  const CollectorKind collector_;
  Output output_;
  std::atomic_flag has_exited_;
  size_t collections_ = 0;
  size_t full_collections_ = 0;
  std::string stamps_;    // Of the present pause.
  heap::Words obtained_;  // By all threads, counting each buffer at its thread's desired size.
};

}  // namespace

void install_jdk8_log(const LogOptions& options) {
  if (options.wants_jdk8_log()) {
    runtime::the_runtime().add_listener(*new Jdk8Log(runtime::the_runtime().heap(), options));
  }
}

}  // namespace edenvm::vm::logging
