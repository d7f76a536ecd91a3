// A comparison as JSON: for scripts, and as the data of a page.
#include "tools/edenvm/diff/wording.hpp"
#include "tools/edenvm/report/share_json.hpp"

namespace edenvm::tools::diff {
namespace {

using report::Json;
using report::Totals;

constexpr size_t kRowsInPage = 5000;
constexpr size_t kChangesBytesInPage = 200'000;  // There are two tables.

void add_delta(Json& json, const Totals& a, const Totals& b) {
  json.key("delta").begin_object().field("objects", static_cast<int64_t>(b.count - a.count));
  json.field("bytes", static_cast<int64_t>(b.bytes - a.bytes)).end_object();
}

void add_run(Json& json, const Run& run, bool is_baseline) {
  report::add_run(json.begin_object(), run.facts);
  add_totals(json, run.sum.totals);
  if (!is_baseline) {
    json.field("heap_bytes", run.sum.totals.bytes - run.sum.frame_bytes)
        .field("frame_bytes", run.sum.frame_bytes);
  }
  json.key("own_options").strings(run.own_options).end_object();
}

void add_share(Json& json, const report::Share& share) {
  add_totals(json.begin_object(), share.totals);
  if (share.line >= 0) {
    json.field("line", share.line);
  }
  json.end_object();
}

void add_change(Json& json, const Comparison& comparison, const Change& change, By by) {
  add_names(json.begin_object().field("status", change.status()), change.named(), by);
  add_share(json.key("a"), change.a);
  add_share(json.key("b"), change.b);
  add_delta(json, change.a.totals, change.b.totals);
  if (comparison.selection().live) {
    json.key("held_by").strings(
        report::holder_texts(comparison.trace_b->scan.definitions(), change.b.holder));
  }
  if (change.allowance) {
    json.field("max_increase_bytes", *change.allowance).field("over_budget", change.is_over_budget());
  }
  if (by == By::kTest) {
    json.key("callers").array(
        change.callers, [&](const Change& caller) { add_change(json, comparison, caller, By::kCaller); });
  }
  json.end_object();
}

void add_first_difference(Json& json, const FirstDifference& difference) {
  const auto add_event = [&](const ShownEvent& event) { json.verbatim(event.json); };
  json.key("first_difference").begin_object().field("equal_events", difference.equal_events);
  json.key("fields").strings(difference.fields).key("before").array(difference.before, add_event);
  json.key("a").array(difference.a, add_event).key("b").array(difference.b, add_event).end_object();
}

void add_page_table(Json& json, const Comparison& comparison, const std::vector<Change>& changes, By by) {
  const auto add_row = [&](const ShownChange& each) {
    const Totals& a = each.change.a.totals;
    const Totals& b = each.change.b.totals;
    json.tuple(each.label, each.status, a.bytes, b.bytes, a.count, b.count, each.is_detail);
  };
  json.begin_object()
      .field("by", kByNames[index_of(by)])
      .field("title", report::title_of(by))
      .field("total", changes.size());
  json.key("rows")
      .array(shown_changes(comparison, changes, by, kRowsInPage), add_row, kChangesBytesInPage)
      .end_object();
}

}  // namespace

void write_json(const Comparison& comparison, report::Output& output) {
  Json json;
  json.begin_object().field("by", kByNames[index_of(comparison.by)]);
  json.field("verdict", kVerdictNames[index_of(comparison.verdict())]).field("same", comparison.is_same());
  add_run(json.key("a"), comparison.a, comparison.baseline != nullptr);
  add_run(json.key("b"), comparison.b, /*is_baseline=*/false);
  add_delta(json, comparison.a.sum.totals, comparison.b.sum.totals);
  if (comparison.allowance) {
    json.field("max_increase_bytes", *comparison.allowance);
  }
  json.key("notes").strings(comparison.notes).key("warnings").strings(comparison.warnings);
  if (comparison.first_difference) {
    add_first_difference(json, *comparison.first_difference);
  }
  // There may be very many changes, so each is written as it is made.
  output.write(json.key("changes").begin_array().text());
  for (const Change& change : comparison.changes) {
    Json one;
    add_change(one, comparison, change, comparison.by);
    output.write((&change == comparison.changes.data() ? "" : ",") + one.text());
  }
  output.write("]}\n");
}

void write_html(const Comparison& comparison, report::Output& output) {
  std::vector<report::PageTrace> traces;
  for (const Side* side : {comparison.trace_a.get(), comparison.trace_b.get()}) {
    if (side != nullptr && side->figures) {
      traces.push_back({side->profile, *side->figures});
    }
  }
  report::write_page(output, traces, comparison.warnings, comparison.notes, [&](Json& json) {
    json.key("diff").begin_object().field("verdict", kVerdictNames[index_of(comparison.verdict())]);
    json.field("conclusion", comparison.conclusion()).key("runs").begin_array();
    for (const Run* run : {&comparison.a, &comparison.b}) {
      add_totals(json.begin_object().field("file", run->facts.path), run->sum.totals).end_object();
    }
    json.end_array();
    if (comparison.by == By::kSequence) {
      json.key("sequence")
          .strings(comparison.first_difference ? sequence_lines(*comparison.first_difference)
                                               : report::Notes());
    } else {
      add_page_table(json.key("changes"), comparison, comparison.changes, comparison.by);
    }
    if (!comparison.leading_callers.empty()) {
      add_page_table(json.key("callers"), comparison, comparison.leading_callers, By::kCaller);
    }
    json.end_object();
  });
}

}  // namespace edenvm::tools::diff
