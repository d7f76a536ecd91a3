// The sums of a trace, from which the summary, the page and the diff are made.
#pragma once

#include <array>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

// One line of a table. Only what the table is about is set.
struct Share {
  Totals totals;
  trace::ClassId klass = trace::ClassId::kNone;
  trace::SiteId site = trace::SiteId::kNone;
  size_t index = 0;  // Of a path or a thread.
};

struct TlabSums {
  Totals refills;
  std::array<Totals, trace::kRetireReasonNames.size()> waste_by_reason;

  Totals waste() const;
};

// By kind and cause: how many there were, and the bytes that they freed.
using CollectionSums = std::map<std::pair<std::string, std::string>, Totals>;

struct PlacementSum {
  uint64_t events = 0;
  Totals totals;
};

// By rule, and then by reason. A rule's first few reasons are kept apart, and the rest are under the empty
// one.
using PlacementSums = std::map<std::string, std::map<std::string, PlacementSum>>;

class Profile {
 public:
  explicit Profile(const Scan& scan) : scan_(scan) {}

  // Takes the event at which the scan stands. TLABs, collections and placements count whatever the selection.
  void add(trace::Event event) {
    if (event != trace::Event::kAllocation) {
      add_other(event);
    } else if (scan_.is_selected()) {
      const trace::Allocation& allocation = scan_.reader().allocation();
      const Totals one{1, allocation.size};
      grown(by_source_, index_of(scan_.reader().source())) += one;
      grown(by_thread_, index_of(allocation.thread)) += one;
      by_path_[index_of(allocation.path)] += one;
      cas_retries_ += allocation.cas_retries;
    }
  }

  // The largest first.
  std::vector<Share> classes() const;
  std::vector<Share> sites() const;  // One for each class that a site makes.
  std::vector<Share> paths() const;
  std::vector<Share> threads() const;

  const Scan& scan() const { return scan_; }
  const TlabSums& tlabs() const { return tlabs_; }
  const CollectionSums& collections() const { return collections_; }
  uint64_t collection_count() const;
  const PlacementSums& placements() const { return placements_; }
  uint64_t cas_retries() const { return cas_retries_; }
  uint64_t class_inits() const { return class_inits_; }

 private:
  static Totals& grown(std::vector<Totals>& table, size_t index) {
    if (index >= table.size()) [[unlikely]] {
      table.resize(index + 1);
    }
    return table[index];
  }

  void add_other(trace::Event event);
  void add_collection(const trace::Collection& collection);
  void add_placement(const trace::Placement& placement);
  std::vector<Share> merge_sources(bool by_site) const;

  const Scan& scan_;
  std::vector<Totals> by_source_;
  std::vector<Totals> by_thread_;
  std::vector<Totals> by_path_{trace::kPathNames.size()};
  TlabSums tlabs_;
  CollectionSums collections_;
  PlacementSums placements_;
  uint64_t cas_retries_ = 0;
  uint64_t class_inits_ = 0;
};

}  // namespace edenvm::tools::report
