// An edit moves the lines and the bcis of all the sites below it, so neither can say which site is which.
// Sites are the same when they make the same class in the same method, and callers when they call the same
// method from the same one. Where a method has several such, those with equal totals are paired first, then
// those in equal positions, then the rest in order.
#include "tools/edenvm/diff/changes.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "tools/edenvm/report/names.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {
namespace {

using report::Share;

// Numbers that are equal for two shares exactly when their names are no difference.
class Keys {
 public:
  uint32_t of(const Share& share) {
    const std::array names = {of(share.test), of(share.method), of(share.through), of(share.klass),
                              of(share.other)};
    return by_names_.try_emplace(names, by_names_.size()).first->second;
  }

 private:
  uint32_t of(std::string_view name) {
    const auto [entry, is_new] = by_name_.try_emplace(name);
    if (is_new) {
      std::string comparable = report::printable(report::comparable_name(name));  // As a baseline has it.
      entry->second =
          by_comparable_name_.try_emplace(std::move(comparable), by_comparable_name_.size()).first->second;
    }
    return entry->second;
  }

  std::unordered_map<std::string_view, uint32_t> by_name_;
  std::unordered_map<std::string, uint32_t> by_comparable_name_;
  std::map<std::array<uint32_t, 5>, uint32_t> by_names_;
};

struct Entry {
  uint32_t key;
  int32_t position;  // A site's bci or a caller's line, if known.
  size_t order;
  Share share;
  bool is_paired = false;
};

using Entries = std::vector<Entry>;

// Shares of one line, or of none, that differ only in names that do not count are added together. A baseline
// has done that already, and its callers are told apart only by their order.
Entries entries_of(const report::Shares& shares, Keys& keys, bool is_baseline) {
  Entries entries;
  std::map<std::tuple<uint32_t, int32_t, int32_t>, size_t> indexes;
  for (const Share& share : shares) {
    const uint32_t key = keys.of(share);
    const auto [index, is_new] = indexes.try_emplace({key, share.line, share.bci}, entries.size());
    if (is_new || is_baseline) {
      entries.push_back({key, share.bci >= 0 ? share.bci : share.line, entries.size(), share});
    } else {
      entries[index->second].share += share;
    }
  }
  return entries;
}

// Removes the pairs of entries that agree in key and in what is asked, and adds those that differ to
// `changes`.
void pair_off(Entries& a, Entries& b, bool by_totals, bool by_position, std::vector<Change>& changes) {
  const auto identity = [&](const Entry& entry) {
    const report::Totals totals = by_totals ? entry.share.totals : report::Totals{};
    return std::tuple(entry.key, totals.bytes, totals.count, by_position ? entry.position : 0);
  };
  for (Entries* entries : {&a, &b}) {
    std::ranges::sort(*entries, std::less(), [&](const Entry& entry) {
      return std::tuple(identity(entry), entry.position, entry.order);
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
      (in_a++)->is_paired = (in_b++)->is_paired = true;
    }
  }
  for (Entries* entries : {&a, &b}) {
    std::erase_if(*entries, [](const Entry& entry) { return entry.is_paired; });
  }
}

uint64_t distance(uint64_t one, uint64_t other) {
  return std::max(one, other) - std::min(one, other);
}

}  // namespace

std::vector<Change> find_changes(const report::Shares& a, const report::Shares& b, bool is_a_baseline) {
  Keys keys;
  Entries rest_of_a = entries_of(a, keys, is_a_baseline);
  Entries rest_of_b = entries_of(b, keys, /*is_baseline=*/false);
  std::vector<Change> changes;
  for (const bool by_totals : {true, false}) {
    for (const bool by_position : {true, false}) {
      pair_off(rest_of_a, rest_of_b, by_totals, by_position, changes);
    }
  }
  for (const Entry& entry : rest_of_b) {
    changes.push_back({.a = {}, .b = entry.share, .appeared = true});
  }
  for (const Entry& entry : rest_of_a) {
    changes.push_back({.a = entry.share, .b = {}, .vanished = true});
  }
  std::ranges::stable_sort(changes, std::greater(), [](const Change& change) {
    return std::pair(distance(change.a.totals.bytes, change.b.totals.bytes),
                     distance(change.a.totals.count, change.b.totals.count));
  });
  return changes;
}

}  // namespace edenvm::tools::diff
