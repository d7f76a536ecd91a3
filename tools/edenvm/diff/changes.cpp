// An edit moves the lines and the bcis of all the sites below it, so neither can say which site is which.
// Sites are the same when they make the same class in the same method. Where a method has several such,
// those with equal totals are paired first, then those with equal bcis, then the rest in order.
#include "tools/edenvm/diff/changes.hpp"

#include <algorithm>
#include <tuple>

#include "vm/trace/format/id_table.hpp"

namespace edenvm::tools::diff {
namespace {

using report::Share;

struct Entry {
  uint64_t key;
  int32_t bci;
  Share share;
};

using Entries = std::vector<Entry>;

// Shares that differ only in names that do not count are added together, unless they are sites.
Entries entries_of(Side& side, By by) {
  Entries entries;
  if (by == By::kSite) {
    for (const Share& share : side.profile.sites()) {
      const uint64_t key = trace::IdTable::key(side.key_of(share.site), side.key_of(share.klass));
      entries.push_back({key, side.scan.definitions()[share.site].bci, share});
    }
    return entries;
  }
  trace::IdTable positions;
  for (const Share& share : by == By::kClass ? side.profile.classes() : side.profile.paths()) {
    const uint64_t key = by == By::kClass ? side.key_of(share.klass) : share.index;
    if (const uint32_t position = positions.find(key); position != 0) {
      entries[position - 1].share.totals += share.totals;
    } else {
      positions.add(key);
      entries.push_back({key, 0, share});
    }
  }
  return entries;
}

// Removes the pairs of entries that agree in key and in what is asked, and adds those that differ to
// `changes`.
void pair_off(Entries& a, Entries& b, bool by_totals, bool by_bci, std::vector<Change>& changes) {
  const auto identity = [&](const Entry& entry) {
    const report::Totals totals = by_totals ? entry.share.totals : report::Totals{};
    return std::tuple(entry.key, totals.bytes, totals.count, by_bci ? entry.bci : 0);
  };
  for (Entries* entries : {&a, &b}) {
    std::ranges::sort(*entries, std::less(), [&](const Entry& entry) {
      return std::tuple(identity(entry), entry.bci, entry.share.site, entry.share.klass);
    });
  }
  for (auto in_a = a.begin(), in_b = b.begin(); in_a != a.end() && in_b != b.end();) {
    if (identity(*in_a) < identity(*in_b)) {
      ++in_a;
    } else if (identity(*in_b) < identity(*in_a)) {
      ++in_b;
    } else {
      if (in_a->share.totals != in_b->share.totals) {
        changes.push_back({in_a->share, in_b->share});
      }
      (in_a++)->share.totals = {};
      (in_b++)->share.totals = {};
    }
  }
  for (Entries* entries : {&a, &b}) {
    std::erase_if(*entries, [](const Entry& entry) { return entry.share.totals.count == 0; });
  }
}

uint64_t distance(uint64_t one, uint64_t other) {
  return std::max(one, other) - std::min(one, other);
}

}  // namespace

std::vector<Change> find_changes(Side& a, Side& b, By by) {
  Entries rest_of_a = entries_of(a, by);
  Entries rest_of_b = entries_of(b, by);
  std::vector<Change> changes;
  for (const bool by_totals : {true, false}) {
    for (const bool by_bci : {true, false}) {
      pair_off(rest_of_a, rest_of_b, by_totals, by_bci, changes);
    }
  }
  for (const Entry& entry : rest_of_b) {
    changes.push_back({{}, entry.share});
  }
  for (const Entry& entry : rest_of_a) {
    changes.push_back({entry.share, {}});
  }
  std::ranges::stable_sort(changes, std::greater(), [](const Change& change) {
    return std::pair(distance(change.a.totals.bytes, change.b.totals.bytes),
                     distance(change.a.totals.count, change.b.totals.count));
  });
  return changes;
}

}  // namespace edenvm::tools::diff
