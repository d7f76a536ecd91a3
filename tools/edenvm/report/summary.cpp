// The report for a terminal: the totals, then the largest few of each kind.
#include <fmt/core.h>

#include <algorithm>

#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/profile.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

constexpr size_t kRows = 10;
constexpr size_t kRowsOfOnlyTable = 40;
constexpr size_t kMaxHeadingBytes = 1000;

std::string heading_line(std::string_view label, const std::string& text) {
  return fmt::format("{:<11}{}\n", label, printable(clipped(text, kMaxHeadingBytes)));
}

std::string amount(const Share& sum) {
  std::string text =
      fmt::format("{} in {}", counted(sum.totals.bytes, "byte"), counted(sum.totals.count, "object"));
  if (sum.frame_bytes != 0) {
    text += fmt::format(": {} in the heap and {} in frames",
                        counted(sum.totals.bytes - sum.frame_bytes, "byte"), grouped(sum.frame_bytes));
  }
  return text;
}

std::string heading(const Profile& profile) {
  const Scan& scan = profile.scan();
  const trace::Header& header = scan.header();
  std::string text = heading_line("Trace", fmt::format("{} ({})", scan.path(), scan.facts().description));
  text += heading_line("Program", joined(header.program, " "));
  text += heading_line("Options", header.options.empty() ? "none" : joined(header.options, " "));
  if (scan.selection().is_narrowed()) {
    text += heading_line("Selection", joined(scan.selection().options(), " "));
  }
  text += heading_line("Allocated", amount(sum_of(profile.allocated().by(By::kThread))));
  if (header.has(trace::kLifetimeEvents)) {
    text +=
        heading_line("Live", amount(sum_of(profile.live().by(By::kThread))) + ", " + scan.census_occasion());
  }
  if (const Shares tests = profile.tables().by(By::kTest); !tests.empty()) {
    text += heading_line("Tests", fmt::format("{}, with {}", grouped(tests.size()), amount(sum_of(tests))));
  }
  return text;
}

std::string top_table(const Profile& profile, By by, size_t most_rows) {
  const Shares shares = profile.tables().by(by);
  if (shares.empty()) {
    return "";
  }
  const uint64_t all_bytes = sum_of(shares).totals.bytes;
  std::vector<Row> rows = {{"bytes", "share", "objects", std::string(title_of(by))}};
  const auto add_row = [&](const Totals& totals, const std::string& name) {
    rows.push_back({grouped(totals.bytes), percentage(totals.bytes, all_bytes), grouped(totals.count), name});
  };
  Totals rest;
  for (size_t index = 0; index < shares.size(); ++index) {
    const Share& share = shares[index];
    if (index >= most_rows) {
      rest += share.totals;
      continue;
    }
    add_row(share.totals, label_of(share, by));
    if (share.holder != trace::HolderId::kNone) {
      rows.push_back({"", "", "", "  held by " + chain_of(profile.scan().definitions(), share.holder)});
    }
  }
  if (shares.size() > most_rows) {
    add_row(rest, fmt::format("({} more)", grouped(shares.size() - most_rows)));
  }
  return "\n" + table(rows);
}

std::string lives_table(const Profile& profile) {
  const auto by_site = profile.lives();
  std::vector<std::pair<std::pair<trace::SiteId, trace::ClassId>, Lives>> sites(by_site.begin(),
                                                                                by_site.end());
  std::ranges::stable_sort(sites, std::greater(), [](const auto& site) {
    return std::pair(site.second.promoted.bytes, site.second.in_heap.bytes);
  });
  sites.resize(std::min(sites.size(), kRows));

  const trace::Definitions& names = profile.scan().definitions();
  std::vector<Row> rows = {
      {"heap bytes", "died at once", "died later", "mean age", "promoted bytes", "site and class"}};
  for (const auto& [key, lives] : sites) {
    const uint64_t later = lives.died_later.count;
    rows.push_back({grouped(lives.in_heap.bytes), percentage(lives.died_at_once.bytes, lives.in_heap.bytes),
                    percentage(lives.died_later.bytes, lives.in_heap.bytes),
                    later == 0 ? ""
                               : fmt::format("{:.1f}", static_cast<double>(lives.collections_survived) /
                                                           static_cast<double>(later)),
                    grouped(lives.promoted.bytes),
                    site_name(names, key.first) + "  " + type_name(names[key.second])});
  }
  return sites.empty() ? "" : "\nLifetimes, in collections:\n" + table(rows);
}

std::string tlab_lines(const TlabSums& tlabs) {
  const uint64_t waste = tlabs.waste().bytes;
  std::vector<std::string> reasons;
  for (size_t reason = 0; reason < tlabs.waste_by_reason.size(); ++reason) {
    if (const uint64_t bytes = tlabs.waste_by_reason[reason].bytes; bytes != 0) {
      reasons.push_back(fmt::format("{} at {}", grouped(bytes), trace::kRetireReasonNames[reason]));
    }
  }
  return fmt::format("TLABs: {} of {} in all\nTLAB waste: {} ({}){}{}\n",
                     counted(tlabs.refills.count, "refill"), counted(tlabs.refills.bytes, "byte"),
                     counted(waste, "byte"), percentage(waste, tlabs.refills.bytes),
                     reasons.empty() ? "" : ": ", joined(reasons, ", "));
}

std::string collection_lines(const Profile& profile) {
  std::string text = fmt::format("Collections: {}\n", grouped(profile.collection_count()));
  std::vector<Row> rows = {{"count", "bytes freed", "kind and cause"}};
  for (const auto& [key, totals] : profile.collections()) {
    const auto& [kind, cause] = key;
    rows.push_back({grouped(totals.count), grouped(totals.bytes),
                    (kind.empty() ? "unknown" : kind) + (cause.empty() ? "" : " (" + cause + ")")});
  }
  return rows.size() == 1 ? text : text + table(rows);
}

std::string placement_lines(const PlacementSums& placements) {
  std::vector<Row> rows = {{"times", "objects", "bytes", "reason"}};
  for (const auto& [rule, reasons] : placements) {
    const auto add_row = [&](const PlacementSum& sum, const std::string& reason) {
      rows.push_back({grouped(sum.events), grouped(sum.totals.count), grouped(sum.totals.bytes), reason});
    };
    for (const auto& [reason, sum] : reasons) {
      if (!reason.empty()) {
        add_row(sum, reason);
      }
    }
    if (const auto rest = reasons.find(""); rest != reasons.end()) {
      add_row(rest->second, "(more of the rule " + rule + ")");
    }
  }
  return placements.empty() ? "" : "Placements:\n" + table(rows);
}

std::string heap_lines(const Profile& profile) {
  const trace::Header& header = profile.scan().header();
  std::string text = "\n";
  text += header.has(trace::kTlabEvents) ? tlab_lines(profile.tlabs()) : "TLABs: not recorded\n";
  if (header.has(trace::kCasRetriesField)) {
    text += fmt::format("CAS retries: {}\n", grouped(profile.cas_retries()));
  }
  if (header.has(trace::kClassInitEvents)) {
    text += fmt::format("Classes initialised: {}\n", grouped(profile.class_inits()));
  }
  text += header.has(trace::kGcEvents) ? collection_lines(profile) : "Collections: not recorded\n";
  return text + placement_lines(profile.placements());
}

}  // namespace

Notes write_summary(Scan& scan, std::optional<By> by, Output& output) {
  Profile profile(scan);
  read_rest(scan, profile);
  output.write(heading(profile) + remark_lines("Note", scan.notes()));
  if (by) {
    const std::string text = top_table(profile, *by, kRowsOfOnlyTable);
    output.write(text.empty() && by == By::kTest ? "\nNo test of JUnit or TestNG ran.\n" : text);
  } else if (scan.selection().live) {
    const By first = usual_by(scan.selection(), scan.header().has(trace::kStackField));
    output.write(top_table(profile, first, kRows) + top_table(profile, By::kClass, kRows));
  } else {
    for (const By each : {By::kCaller, By::kTest, By::kClass, By::kSite, By::kPath, By::kThread}) {
      output.write(top_table(profile, each, kRows));
    }
    output.write(lives_table(profile) + heap_lines(profile));
  }
  return {};
}

}  // namespace edenvm::tools::report
