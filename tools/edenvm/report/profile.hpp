// The sums of a trace, from which the summary, the page and the diff are made.
#pragma once

#include <array>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "tools/edenvm/report/tables.hpp"

namespace edenvm::tools::report {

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

// What became of the objects that a site made of a class.
struct Lives {
  Totals in_heap;
  Totals died_at_once;  // In their first collection.
  Totals died_later;
  uint64_t collections_survived = 0;  // By those that died later, in all.
  Totals promoted;
};

class Profile {
 public:
  explicit Profile(const Scan& scan) : scan_(scan) {}

  // Takes the event at which the scan stands. TLABs, collections and placements count whatever the selection.
  void add(trace::Event event) {
    if (event != trace::Event::kAllocation) {
      add_other(event);
      return;
    }
    if (scan_.is_selected()) {
      allocated_.add(scan_.sample());
      cas_retries_ += scan_.reader().allocation().cas_retries;
    }
    if (has_lifetimes_ && scan_.sample().path != trace::Path::kStack) {
      lives_of(scan_.sample().source).in_heap += scan_.sample().totals;
    }
  }

  const Tables& allocated() const { return allocated_; }
  const Tables& live() const { return live_; }
  // The one of those that the selection asks for.
  const Tables& tables() const { return scan_.selection().live ? live_ : allocated_; }
  // By site and class, whatever the thread and the stack.
  std::map<std::pair<trace::SiteId, trace::ClassId>, Lives> lives() const;

  const Scan& scan() const { return scan_; }
  const TlabSums& tlabs() const { return tlabs_; }
  const CollectionSums& collections() const { return collections_; }
  uint64_t collection_count() const;
  const PlacementSums& placements() const { return placements_; }
  uint64_t cas_retries() const { return cas_retries_; }
  uint64_t class_inits() const { return class_inits_; }

 private:
  Lives& lives_of(trace::SourceId source) {
    if (index_of(source) >= lives_.size()) [[unlikely]] {
      lives_.resize(index_of(source) + 1);
    }
    return lives_[index_of(source)];
  }

  void add_other(trace::Event event);
  void add_collection(const trace::Collection& collection);
  void add_placement(const trace::Placement& placement);
  void add_fate(const trace::Fate& fate);

  const Scan& scan_;
  const bool has_lifetimes_ = scan_.header().has(trace::kLifetimeEvents);
  Tables allocated_{scan_, /*is_live=*/false};
  Tables live_{scan_, /*is_live=*/true};
  std::vector<Lives> lives_;  // By source.
  TlabSums tlabs_;
  CollectionSums collections_;
  PlacementSums placements_;
  uint64_t cas_retries_ = 0;
  uint64_t class_inits_ = 0;
};

}  // namespace edenvm::tools::report
