// One pass over a run: tells which objects were asked for, and shows progress on a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tools/edenvm/report/censuses.hpp"
#include "tools/edenvm/report/contexts.hpp"
#include "tools/edenvm/report/share.hpp"

namespace edenvm::tools::report {

// An allocation, or a row of a census.
struct Sample {
  trace::ThreadId thread = trace::ThreadId::kNone;
  trace::SourceId source = trace::SourceId::kNone;
  trace::StackId stack = trace::StackId::kNone;
  ContextId context = ContextId::kNone;
  trace::Path path = trace::Path::kTlab;
  trace::HolderId holder = trace::HolderId::kNone;
  Totals totals = {};
};

// What is said of a run besides its figures.
struct RunFacts {
  std::string path;
  std::string description;  // "edenvm 0.1.0, JDK 17.0.21, deterministic, exit status 0"
  trace::Header header;
  trace::Ending ending;
  bool is_complete = true;

  bool is_repeatable() const { return header.deterministic && ending.lost_repeatability.empty(); }
};

class Scan {
 public:
  // Of a trace, or a folder of them.
  explicit Scan(const std::string& path);
  ~Scan();
  Scan(const Scan&) = delete;
  Scan& operator=(const Scan&) = delete;

  // All three before the first event. The first two throw std::runtime_error if the run lacks what is needed.
  void select(const Selection& selection);
  void require(By by) const;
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

  // In a narrowed selection, only allocations and the initialisations of the wanted classes can be.
  bool is_selected() const { return is_selected_; }
  // Of the last allocation.
  const Sample& sample() const { return sample_; }
  // By its class and its mark alone.
  bool is_selected(trace::SourceId source) const {
    return index_of(source) < verdicts_.size() && verdicts_[index_of(source)] == kSelected;
  }

  const trace::Reader& reader() const { return reader_; }
  const trace::Header& header() const { return reader_.header(); }
  const trace::Definitions& definitions() const { return reader_.definitions(); }
  const std::string& path() const { return path_; }
  const Selection& selection() const { return selection_; }
  const Contexts& contexts() const { return contexts_; }

  // The allocations so far that were selected.
  const Totals& allocated() const { return totals_[kSelected]; }

  // The rest holds once the run has been read.

  // The selected rows of the census, and when it was taken: "at the exit".
  const std::vector<Sample>& live() const { return live_; }
  std::string census_occasion() const;
  // What would have been selected but for its mark.
  const Totals& left_out() const { return selection_.live ? live_totals_[kLoading] : totals_[kLoading]; }

  RunFacts facts() const;
  std::vector<std::string> warnings() const;
  std::vector<std::string> notes() const;
  // A sentence for each pattern that nothing has matched.
  std::vector<std::string> idle_patterns() const;

 private:
  enum Verdict : uint8_t { kSelected, kLoading, kUnwanted, kVerdictCount };
  static constexpr uint64_t kEventsPerProgressLine = uint64_t{1} << 22;

  Verdict judge(const Sample& sample) {
    if (index_of(sample.source) >= verdicts_.size()) [[unlikely]] {
      judge_new_sources();
    }
    return is_narrowed_ && !is_wanted(sample) ? kUnwanted : verdicts_[index_of(sample.source)];
  }

  void judge_allocation() {
    const trace::Allocation& allocation = reader_.allocation();
    sample_ = {.thread = allocation.thread,
               .source = reader_.source(),
               .stack = allocation.stack,
               .context = contexts_.of(allocation.stack, allocation.thread),
               .path = allocation.path,
               .totals = {1, allocation.size}};
    const Verdict verdict = judge(sample_);
    totals_[verdict] += sample_.totals;
    is_selected_ = verdict == kSelected;
  }

  void require(trace::Field field, std::string_view option) const;
  void judge_new_sources();
  void judge_other(trace::Event event);
  void judge_census();
  bool is_wanted(trace::ClassId klass);
  bool is_wanted(trace::ThreadId thread);
  bool is_wanted(const Sample& sample);
  void show_progress();
  void erase_progress();

  const std::string path_;
  trace::Reader reader_;
  Selection selection_;
  Contexts contexts_{reader_.definitions(), selection_};
  Censuses censuses_;
  std::vector<Verdict> verdicts_;  // By source.
  std::vector<bool> wanted_classes_;
  std::optional<std::pair<std::string, bool>> last_thread_;  // Its name, and whether it is wanted.
  bool is_narrowed_ = false;
  bool has_met_class_ = false;
  bool has_met_thread_ = false;
  bool has_been_under_ = false;

  Sample sample_;
  bool is_selected_ = false;
  Totals totals_[kVerdictCount];
  Totals live_totals_[kVerdictCount];
  std::vector<Sample> live_;
  bool has_ended_ = false;
  bool shows_progress_;
  bool has_progress_line_ = false;
};

}  // namespace edenvm::tools::report
