// The report for a terminal: the totals, then the largest few of each kind.
#include <fmt/core.h>

#include <functional>

#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/profile.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

constexpr size_t kRows = 10;
constexpr size_t kMaxHeadingBytes = 1000;

std::string heading_line(std::string_view label, const std::string& text) {
  return fmt::format("{:<11}{}\n", label, printable(clipped(text, kMaxHeadingBytes)));
}

std::string heading(const Profile& profile) {
  const Scan& scan = profile.scan();
  const trace::Header& header = scan.header();
  std::string text = heading_line("Trace", fmt::format("{} ({})", scan.path(), describe_recording(header)));
  text += heading_line("Program", joined(header.program, " "));
  text += heading_line("Options", header.options.empty() ? "none" : joined(header.options, " "));
  if (scan.selection().is_narrowed()) {
    text += heading_line("Classes", scan.selection().class_glob);
  }
  text += heading_line("Allocated", fmt::format("{} in {}", counted(scan.selected().bytes, "byte"),
                                                counted(scan.selected().count, "object")));
  return text;
}

std::string top_table(const Profile& profile, const std::string& title, const std::vector<Share>& shares,
                      const std::function<std::string(const Share&)>& name_of) {
  if (shares.empty()) {
    return "";
  }
  std::vector<Row> rows = {{"bytes", "share", "objects", title}};
  const auto add_row = [&](const Totals& totals, const std::string& name) {
    const std::string share = percentage(totals.bytes, profile.scan().selected().bytes);
    rows.push_back({grouped(totals.bytes), share, grouped(totals.count), name});
  };
  Totals rest;
  for (size_t index = 0; index < shares.size(); ++index) {
    if (index < kRows) {
      add_row(shares[index].totals, name_of(shares[index]));
    } else {
      rest += shares[index].totals;
    }
  }
  if (shares.size() > kRows) {
    add_row(rest, fmt::format("({} more)", grouped(shares.size() - kRows)));
  }
  return "\n" + table(rows);
}

std::string top_tables(const Profile& profile) {
  const trace::Definitions& names = profile.scan().definitions();
  const auto class_of = [&](const Share& share) { return type_name(names[share.klass]); };
  const auto site_of = [&](const Share& share) {
    return site_name(names, share.site) + "  " + class_of(share);
  };
  const auto path_of = [](const Share& share) { return std::string(trace::kPathNames[share.index]); };
  const auto thread_of = [&](const Share& share) { return names.threads[share.index]; };
  return top_table(profile, "class", profile.classes(), class_of) +
         top_table(profile, "site and class", profile.sites(), site_of) +
         top_table(profile, "path", profile.paths(), path_of) +
         top_table(profile, "thread", profile.threads(), thread_of);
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

Notes write_summary(Scan& scan, Output& output) {
  Profile profile(scan);
  read_rest(scan, profile);
  output.write(heading(profile) + remark_lines("Note", scan.notes()) + top_tables(profile) +
               heap_lines(profile));
  return {};
}

}  // namespace edenvm::tools::report
