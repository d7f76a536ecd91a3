#include "tools/edenvm/report/profile.hpp"

#include <algorithm>

#include "vm/trace/format/id_table.hpp"

namespace edenvm::tools::report {
namespace {

constexpr size_t kMaxCauses = 32;  // More than any VM has, like the next.
constexpr size_t kMaxRules = 32;
constexpr size_t kMaxReasonsOfRule = 4;

std::vector<Share> largest_first(std::vector<Share> shares) {
  std::ranges::stable_sort(shares, std::greater(), [](const Share& share) { return share.totals.bytes; });
  return shares;
}

std::vector<Share> shares_by_index(const std::vector<Totals>& table) {
  std::vector<Share> shares;
  for (size_t index = 0; index < table.size(); ++index) {
    if (table[index].count != 0) {
      shares.push_back({.totals = table[index], .index = index});
    }
  }
  return shares;
}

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

std::vector<Share> Profile::merge_sources(bool by_site) const {
  std::vector<Share> shares;
  trace::IdTable positions;
  for (const Share& of_source : shares_by_index(by_source_)) {
    const trace::Source& source = scan_.definitions().sources[of_source.index];
    const trace::SiteId site = by_site ? source.site : trace::SiteId::kNone;
    const uint64_t key = trace::IdTable::key(index_of(source.klass), index_of(site));
    if (positions.find(key) == 0) {
      positions.add(key);
      shares.push_back({.totals = {}, .klass = source.klass, .site = site});
    }
    shares[positions.find(key) - 1].totals += of_source.totals;
  }
  return largest_first(std::move(shares));
}

std::vector<Share> Profile::classes() const {
  return merge_sources(false);
}

std::vector<Share> Profile::sites() const {
  return merge_sources(true);
}

std::vector<Share> Profile::paths() const {
  return scan_.header().has(trace::kPathField) ? largest_first(shares_by_index(by_path_))
                                               : std::vector<Share>();
}

std::vector<Share> Profile::threads() const {
  return largest_first(shares_by_index(by_thread_));
}

}  // namespace edenvm::tools::report
