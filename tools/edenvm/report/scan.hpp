// One pass over a trace: tells which allocations were asked for, and shows progress on a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tools/edenvm/report/names.hpp"
#include "vm/trace/format/reader.hpp"

namespace edenvm::tools::report {

struct Totals {
  uint64_t count = 0;
  uint64_t bytes = 0;

  void operator+=(const Totals& other) {
    count += other.count;
    bytes += other.bytes;
  }
  bool operator==(const Totals&) const = default;
};

struct Selection {
  std::string class_glob = "*";
  bool include_loading = false;  // And linking.
  bool include_boot = true;

  bool is_narrowed() const { return class_glob != "*"; }
};

class Scan {
 public:
  explicit Scan(const std::string& path);
  ~Scan();
  Scan(const Scan&) = delete;
  Scan& operator=(const Scan&) = delete;

  // Both before the first event.
  void select(const Selection& selection) { selection_ = selection; }
  void hide_progress() { shows_progress_ = false; }

  trace::Event next() {
    const trace::Event event = reader_.next();
    if (event != trace::Event::kAllocation) [[unlikely]] {
      judge_other(event);
    } else {
      judge_allocation();
    }
    if (reader_.event_count() % kEventsPerProgressLine == 0) [[unlikely]] {
      show_progress();
    }
    return event;
  }

  // Under --class, only allocations and initialisations of those classes are.
  bool is_selected() const { return is_selected_; }

  const trace::Reader& reader() const { return reader_; }
  const trace::Header& header() const { return reader_.header(); }
  const trace::Definitions& definitions() const { return reader_.definitions(); }
  const std::string& path() const { return reader_.file().path(); }
  const Selection& selection() const { return selection_; }

  // The allocations so far that were selected, and those that would have been but for their purpose.
  const Totals& selected() const { return totals_[kSelected]; }
  const Totals& left_out() const { return totals_[kLoading]; }

  // What the reader of a report should know, once the trace has been read.
  std::vector<std::string> warnings() const;
  std::vector<std::string> notes() const;

 private:
  enum Verdict : uint8_t { kSelected, kLoading, kUnwanted, kVerdictCount };
  static constexpr uint64_t kEventsPerProgressLine = uint64_t{1} << 22;

  void judge_allocation() {
    if (index_of(reader_.source()) >= verdicts_.size()) [[unlikely]] {
      judge_new_sources();
    }
    const Verdict verdict = verdicts_[index_of(reader_.source())];
    totals_[verdict] += {1, reader_.allocation().size};
    is_selected_ = verdict == kSelected;
  }
  void judge_new_sources();
  void judge_other(trace::Event event);
  bool is_wanted(trace::ClassId klass);
  void show_progress();
  void erase_progress();

  trace::Reader reader_;
  Selection selection_;
  std::vector<Verdict> verdicts_;  // By source.
  std::vector<bool> wanted_classes_;
  Totals totals_[kVerdictCount];
  bool is_selected_ = false;
  bool shows_progress_;
  bool has_progress_line_ = false;
};

// "edenvm 0.1.0, JDK 17.0.21, deterministic"
std::string describe_recording(const trace::Header& header);

}  // namespace edenvm::tools::report
