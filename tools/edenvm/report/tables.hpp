// Adds up samples, and gives the sums as tables.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

// The shares that it gives out are valid while it lives, and the largest comes first.
class Tables {
 public:
  // Tables of the live objects take the scan's census, and need no add().
  Tables(const Scan& scan, bool is_live) : scan_(scan), is_live_(is_live) {}

  void add(const Sample& sample) {
    const uint64_t frame_bytes = sample.path == trace::Path::kStack ? sample.totals.bytes : 0;
    grown(by_source_, index_of(sample.source)).add(sample, frame_bytes);
    grown(by_thread_, index_of(sample.thread)).add(sample, frame_bytes);
    grown(by_context_, index_of(sample.context)).add(sample, frame_bytes);
    by_path_[index_of(sample.path)].add(sample, frame_bytes);
  }

  // By caller there is a share for each line, and if the objects are live, for each class too. By test there
  // is one for each test that ran.
  Shares by(By by) const;
  // The callers in more detail: a share for each method that a line calls, and each class that it makes.
  Shares calls() const;
  // The same, for what each test is charged with.
  Shares calls_by_test() const;

 private:
  struct Sum {
    Totals totals;
    uint64_t frame_bytes = 0;
    trace::SourceId source = trace::SourceId::kNone;  // The last.
    bool has_several_sources = false;

    void add(const Sample& sample, uint64_t bytes_in_frame) {
      has_several_sources |= sample.source != source && totals.count != 0;
      source = sample.source;
      totals += sample.totals;
      frame_bytes += bytes_in_frame;
    }
  };

  static Sum& grown(std::vector<Sum>& sums, size_t index) {
    if (index >= sums.size()) [[unlikely]] {
      sums.resize(index + 1);
    }
    return sums[index];
  }

  std::string_view name_of(trace::MethodId method) const;
  void describe(Share& share, const Sample& sample, By by) const;
  Shares details(By by) const;
  Shares tests() const;

  const Scan& scan_;
  const bool is_live_;
  std::vector<Sum> by_source_;
  std::vector<Sum> by_thread_;
  std::vector<Sum> by_context_;
  std::vector<Sum> by_path_{trace::kPathNames.size()};
  mutable std::unordered_map<trace::MethodId, std::string> method_names_;
};

}  // namespace edenvm::tools::report
