#include "tools/edenvm/report/profile.hpp"

#include <algorithm>

namespace edenvm::tools::report {
namespace {

constexpr size_t kMaxCauses = 32;  // More than any VM has, like the next.
constexpr size_t kMaxRules = 32;
constexpr size_t kMaxReasonsOfRule = 4;

uint64_t used_in(const std::vector<trace::Space>& spaces) {
  uint64_t used = 0;
  for (const trace::Space& space : spaces) {
    used += space.used;
  }
  return used;
}

}  // namespace

Totals TlabSums::waste() const {
  Totals sum;
  for (const Totals& waste : waste_by_reason) {
    sum += waste;
  }
  return sum;
}

void Profile::add_other(trace::Event event) {
  const trace::Reader& reader = scan_.reader();
  if (event == trace::Event::kTlabRefill) {
    tlabs_.refills += {1, reader.refill().size};
  } else if (event == trace::Event::kTlabRetire) {
    tlabs_.waste_by_reason[index_of(reader.retire().reason)] += {1, reader.retire().waste};
  } else if (event == trace::Event::kCollection) {
    add_collection(reader.collection());
  } else if (event == trace::Event::kPlacement) {
    add_placement(reader.placement());
  } else if (event == trace::Event::kFate) {
    add_fate(reader.fate());
  } else if (event == trace::Event::kClassInit && scan_.is_selected()) {
    ++class_inits_;
  }
}

void Profile::add_collection(const trace::Collection& collection) {
  CollectionSums::key_type key{collection.kind, collection.cause};
  if (collections_.size() >= kMaxCauses && !collections_.contains(key)) {
    key = {"other", ""};
  }
  const uint64_t before = used_in(collection.before);
  collections_[key] += {1, before - std::min(before, used_in(collection.after))};
}

void Profile::add_placement(const trace::Placement& placement) {
  const bool has_room = placements_.size() < kMaxRules || placements_.contains(placement.rule);
  auto& reasons = placements_[has_room ? placement.rule : "other"];
  const bool is_kept_apart = reasons.size() < kMaxReasonsOfRule || reasons.contains(placement.reason);
  PlacementSum& sum = reasons[is_kept_apart ? placement.reason : ""];
  ++sum.events;
  sum.totals += {placement.objects, placement.size};
}

uint64_t Profile::collection_count() const {
  uint64_t count = 0;
  for (const auto& [key, totals] : collections_) {
    count += totals.count;
  }
  return count;
}

void Profile::add_fate(const trace::Fate& fate) {
  Lives& lives = lives_of(fate.source);
  const Totals totals{fate.objects, fate.size};
  if (fate.is_promotion) {
    lives.promoted += totals;
  } else {
    (fate.age == 0 ? lives.died_at_once : lives.died_later) += totals;
    lives.collections_survived += fate.age * fate.objects;
  }
}

std::map<std::pair<trace::SiteId, trace::ClassId>, Lives> Profile::lives() const {
  std::map<std::pair<trace::SiteId, trace::ClassId>, Lives> sums;
  for (uint32_t index = 0; index < lives_.size(); ++index) {
    const Lives& part = lives_[index];
    if (part.in_heap.count != 0 && scan_.is_selected(trace::SourceId{index})) {
      const trace::Source& source = scan_.definitions().sources[index];
      Lives& sum = sums[{source.site, source.klass}];
      sum.in_heap += part.in_heap;
      sum.died_at_once += part.died_at_once;
      sum.died_later += part.died_later;
      sum.collections_survived += part.collections_survived;
      sum.promoted += part.promoted;
    }
  }
  return sums;
}

}  // namespace edenvm::tools::report
