// The report for a script: the totals and one table, as one JSON object.
#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/profile.hpp"
#include "tools/edenvm/report/share_json.hpp"

namespace edenvm::tools::report {
namespace {

std::string row_json(const Scan& scan, const Share& share, By by) {
  Json json;
  add_totals(json.begin_object(), share.totals).field("frame_bytes", share.frame_bytes);
  add_names(json, share, by);
  if (share.line >= 0) {
    json.field("line", share.line);
  }
  if (scan.selection().live) {
    json.key("held_by").strings(holder_texts(scan.definitions(), share.holder));
  }
  return json.end_object().text();
}

}  // namespace

Notes write_json(Scan& scan, std::optional<By> asked, Output& output) {
  Profile profile(scan);
  read_rest(scan, profile);
  const By by = asked.value_or(usual_by(scan.selection(), scan.header().has(trace::kStackField)));
  const Shares shares = profile.tables().by(by);
  const Share sum = sum_of(shares);

  Json json;
  add_run(json.begin_object().field("by", kByNames[index_of(by)]), scan.facts());
  add_totals(json, sum.totals).field("heap_bytes", sum.totals.bytes - sum.frame_bytes);
  json.field("frame_bytes", sum.frame_bytes).key("notes").strings(scan.notes());
  json.key("warnings").strings(scan.warnings());
  output.write(json.key("rows").begin_array().text());
  for (const Share& share : shares) {
    output.write((&share == shares.data() ? "" : ",") + row_json(scan, share, by));
  }
  output.write("]}\n");
  return {};
}

}  // namespace edenvm::tools::report
