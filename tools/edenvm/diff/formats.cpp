// A comparison as one screen of text, as JSON, and as a page.
#include <fmt/core.h>

#include "tools/edenvm/diff/comparison.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {
namespace {

using report::change;
using report::grouped;
using report::Json;
using report::Totals;

constexpr size_t kRowsOnScreen = 12;
constexpr size_t kMaxLineBytes = 600;
constexpr size_t kChangesBytesInPage = 400'000;

std::string line(const std::string& text) {
  return report::printable(report::clipped(text, kMaxLineBytes)) + "\n";
}

std::string totals_table(const Totals& a, const Totals& b) {
  const auto row = [](uint64_t before, uint64_t after, const char* unit) -> report::Row {
    const uint64_t distance = std::max(before, after) - std::min(before, after);
    const std::string share = (after > before ? "+" : "-") + report::percentage(distance, before);
    return {grouped(before), grouped(after), change(before, after),
            before == 0 || distance == 0 ? unit : fmt::format("{} ({})", unit, share)};
  };
  return report::table(
      {{"A", "B", "change", ""}, row(a.bytes, b.bytes, "bytes"), row(a.count, b.count, "objects")});
}

std::string changes_table(const Comparison& comparison) {
  const std::string title(comparison.by == By::kSite ? "site and class" : kByNames[index_of(comparison.by)]);
  std::vector<report::Row> rows = {{"bytes", "objects", "bytes in A", "bytes in B", "", title}};
  for (const Change& each : comparison.changes) {
    if (rows.size() > kRowsOnScreen) {
      return report::table(rows) + fmt::format("  and {} smaller; --format json lists them all\n",
                                               grouped(comparison.changes.size() - kRowsOnScreen));
    }
    const Totals& a = each.a.totals;
    const Totals& b = each.b.totals;
    rows.push_back({change(a.bytes, b.bytes), change(a.count, b.count), grouped(a.bytes), grouped(b.bytes),
                    std::string(each.appeared() || each.vanished() ? each.status() : ""),
                    comparison.name_of(each)});
  }
  return report::table(rows);
}

std::vector<std::string> sequence_lines(const FirstDifference& difference) {
  const std::string place = "After " + report::counted(difference.equal_events, "equal event");
  std::vector<std::string> lines;
  if (difference.a.empty() || difference.b.empty()) {
    lines.push_back(
        fmt::format("{}, {} ends and the other goes on:", place, difference.a.empty() ? "A" : "B"));
  } else {
    lines.push_back(
        fmt::format("{}, the first difference is in {}:", place, report::joined(difference.fields, ", ")));
  }
  for (const ShownEvent& event : difference.before) {
    lines.push_back("  = " + event.text);
  }
  const auto add_side = [&](const char* label, const std::vector<ShownEvent>& events) {
    for (const ShownEvent& event : events) {
      lines.push_back(fmt::format("{} {} {}", &event == events.data() ? ">" : " ", label, event.text));
    }
  };
  add_side("A", difference.a);
  add_side("B", difference.b);
  return lines;
}

Json& add_totals(Json& json, const Totals& totals) {
  return json.field("objects", totals.count).field("bytes", totals.bytes);
}

void add_delta(Json& json, const Totals& a, const Totals& b) {
  json.key("delta").begin_object().field("objects", static_cast<int64_t>(b.count - a.count));
  json.field("bytes", static_cast<int64_t>(b.bytes - a.bytes)).end_object();
}

void add_trace(Json& json, const report::Scan& scan, const std::vector<std::string>& own_options) {
  const trace::Header& header = scan.header();
  json.begin_object().field("file", scan.path()).field("vm", header.vm).field("jdk", header.jdk_version);
  json.field("deterministic", header.deterministic).field("complete", scan.reader().is_complete());
  add_totals(json, scan.selected()).key("own_options").strings(own_options).end_object();
}

void add_share(Json& json, const report::Share& share, const report::Scan& scan) {
  add_totals(json.begin_object(), share.totals);
  if (const int32_t line_number = scan.definitions()[share.site].line; line_number >= 0) {
    json.field("line", line_number);
  }
  json.end_object();
}

std::string change_json(const Comparison& comparison, const Change& each) {
  const report::Share& share = each.vanished() ? each.a : each.b;
  const trace::Definitions& names = (each.vanished() ? comparison.a : comparison.b).scan.definitions();
  Json json;
  json.begin_object().field("status", each.status());
  if (comparison.by == By::kPath) {
    json.field("path", trace::kPathNames[share.index]);
  } else {
    json.field("class", names[share.klass]);
  }
  if (share.site != trace::SiteId::kNone) {
    json.field("method", report::method_name(names, names[share.site].method));
  }
  add_share(json.key("a"), each.a, comparison.a.scan);
  add_share(json.key("b"), each.b, comparison.b.scan);
  add_delta(json, each.a.totals, each.b.totals);
  return json.end_object().text();
}

void add_first_difference(Json& json, const FirstDifference& difference) {
  const auto add_event = [&](const ShownEvent& event) { json.verbatim(event.json); };
  json.key("first_difference").begin_object().field("equal_events", difference.equal_events);
  json.key("fields").strings(difference.fields).key("before").array(difference.before, add_event);
  json.key("a").array(difference.a, add_event).key("b").array(difference.b, add_event).end_object();
}

}  // namespace

void write_text(const Comparison& comparison, report::Output& output) {
  const report::Scan& a = comparison.a.scan;
  const report::Scan& b = comparison.b.scan;
  output.write(line(fmt::format("A: {} ({})", a.path(), report::describe_recording(a.header()))));
  output.write(line(fmt::format("B: {} ({})", b.path(), report::describe_recording(b.header()))));
  if (a.selection().is_narrowed()) {
    output.write(line("Classes: " + a.selection().class_glob));
  }
  output.write(report::remark_lines("Note", comparison.notes));
  output.write("\n" + totals_table(a.selected(), b.selected()) + "\n");
  if (!comparison.changes.empty()) {
    output.write(changes_table(comparison) + "\n");
  }
  if (comparison.first_difference) {
    for (const std::string& text : sequence_lines(*comparison.first_difference)) {
      output.write(line(text));
    }
    output.write("\n");
  }
  if (comparison.verdict() != Verdict::kRefused) {
    output.write(line(comparison.conclusion()));
  }
}

void write_json(const Comparison& comparison, report::Output& output) {
  Json json;
  json.begin_object().field("by", kByNames[index_of(comparison.by)]);
  json.field("verdict", kVerdictNames[index_of(comparison.verdict())]).field("same", comparison.is_same());
  add_trace(json.key("a"), comparison.a.scan, comparison.options_only_in_a);
  add_trace(json.key("b"), comparison.b.scan, comparison.options_only_in_b);
  add_delta(json, comparison.a.scan.selected(), comparison.b.scan.selected());
  if (comparison.allowance) {
    json.field("max_increase_bytes", *comparison.allowance);
  }
  json.key("notes").strings(comparison.notes).key("warnings").strings(comparison.warnings);
  if (comparison.first_difference) {
    add_first_difference(json, *comparison.first_difference);
  }
  // There may be very many changes, so each is written as it is made.
  output.write(json.key("changes").begin_array().text());
  for (const Change& each : comparison.changes) {
    output.write((&each == comparison.changes.data() ? "" : ",") + change_json(comparison, each));
  }
  output.write("]}\n");
}

void write_html(const Comparison& comparison, report::Output& output) {
  report::write_page(output, comparison.warnings, comparison.notes, [&](Json& json) {
    json.key("traces").begin_array();
    for (const Side* side : {&comparison.a, &comparison.b}) {
      side->figures->write(json, side->profile);
    }
    json.end_array().key("diff").begin_object().field("by", kByNames[index_of(comparison.by)]);
    json.field("verdict", kVerdictNames[index_of(comparison.verdict())]);
    json.field("conclusion", comparison.conclusion());
    if (comparison.first_difference) {
      json.key("sequence").strings(sequence_lines(*comparison.first_difference));
    }
    const auto add_row = [&](const Change& each) {
      json.tuple(comparison.name_of(each), each.status(), each.a.totals.bytes, each.b.totals.bytes,
                 each.a.totals.count, each.b.totals.count);
    };
    json.field("total", comparison.changes.size());
    json.key("rows").array(comparison.changes, add_row, kChangesBytesInPage).end_object();
  });
}

}  // namespace edenvm::tools::diff
