// Picks, from the censuses of each trace of a run, the one that --live is about.
#pragma once

#include <optional>
#include <vector>

#include "tools/edenvm/report/names.hpp"
#include "vm/trace/format/reader.hpp"

namespace edenvm::tools::report {

class Censuses {
 public:
  // Takes the event at which the reader stands: a census, one of its rows, or the end.
  void add(const trace::Reader& reader, trace::Event event, bool wants_peak);

  // After the end.
  const std::vector<trace::Live>& chosen() const { return chosen_; }
  // Of several traces, that of the first. Nothing if the run has no whole census.
  std::optional<trace::Occasion> occasion() const { return occasion_; }

 private:
  struct Count {
    trace::Census census;
    std::vector<trace::Live> rows = {};
    uint64_t bytes = 0;
  };

  void end_file(const trace::Reader& reader);

  size_t file_index_ = 0;
  std::optional<Count> unfinished_;
  std::optional<Count> best_;
  std::optional<Count> at_exhaustion_;  // The first, since reporting one error often causes more.
  std::vector<trace::Live> chosen_;
  std::optional<trace::Occasion> occasion_;
};

}  // namespace edenvm::tools::report
