#include "tools/edenvm/report/page.hpp"

#include "tools/edenvm/report/flame.hpp"

namespace edenvm::tools::report {
namespace {

// The files of page/, joined by the build.
constexpr std::string_view kDocument =
#include <utility>
#include "report_page.inc"
    ;
constexpr std::string_view kDataPlaceholder = "{{data}}";

constexpr size_t kMaxStringBytes = 400;
constexpr size_t kWordsBytes = 20'000;
constexpr size_t kTableBytes = 80'000;  // There are seven.
constexpr size_t kTimelineBytes = 250'000;
constexpr size_t kBytesPerMap = 160'000;  // There are up to five.
constexpr size_t kFlameBytes = 1'100'000;

constexpr size_t kMaxFlameNodes = 500'000;

// A row is bytes, objects, and the names.
void write_table(Json& json, std::string_view key, const Scan& scan, const Shares& shares, By by) {
  const auto add_row = [&](Share share) {
    json.begin_array().value(share.totals.bytes).value(share.totals.count);
    const std::string_view klass = by == By::kSite ? std::exchange(share.klass, {}) : "";
    json.value(label_of(share, by));
    if (by == By::kSite) {
      json.value(type_name(klass));
    }
    if (share.holder != trace::HolderId::kNone) {
      json.value(chain_of(scan.definitions(), share.holder));
    }
    json.end_array();
  };
  json.key(key).begin_object().field("total", shares.size()).field("bytes", sum_of(shares).totals.bytes);
  json.key("rows").array(shares, add_row, kTableBytes).end_object();
}

void write_tables(Json& json, const Profile& profile) {
  const Scan& scan = profile.scan();
  for (const By by : {By::kCaller, By::kTest, By::kClass, By::kSite, By::kPath, By::kThread}) {
    const bool applies = by != By::kPath || !scan.selection().live;
    write_table(json, kByNames[index_of(by)], scan, applies ? profile.tables().by(by) : Shares(), by);
  }
  if (scan.header().has(trace::kLifetimeEvents)) {
    // Without stacks the shares are sites, and are labelled in one column all the same.
    const Shares shares = profile.live().by(scan.header().has(trace::kStackField) ? By::kCaller : By::kSite);
    write_table(json.field("liveWhen", scan.census_occasion()), "live", scan, shares, By::kCaller);
  }
}

}  // namespace

PageFigures::PageFigures(const Scan& scan, std::optional<By> by)
    : has_stacks_(scan.header().has(trace::kStackField)),
      history_(scan),
      tree_(scan, CallTree::Frames::kMethods, kMaxFlameNodes) {
  if (by == By::kTest) {
    tree_.keep_to_tests();
  }
}

void PageFigures::write(Json& json, const Profile& profile) const {
  const Scan& scan = profile.scan();
  const trace::Header& header = scan.header();
  json.begin_object().field("file", scan.path()).field("recording", scan.facts().description);
  json.key("program")
      .strings(header.program, kWordsBytes)
      .key("options")
      .strings(header.options, kWordsBytes);
  const Share sum = sum_of(profile.tables().by(By::kThread));
  json.key("selection")
      .strings(scan.selection().options(), kWordsBytes)
      .field("isLive", scan.selection().live);
  json.field("bytes", sum.totals.bytes)
      .field("objects", sum.totals.count)
      .field("frameBytes", sum.frame_bytes);
  json.field("hasCollections", header.has(trace::kGcEvents));
  if (header.has(trace::kTlabEvents)) {
    const TlabSums& tlabs = profile.tlabs();
    json.key("tlabs")
        .begin_object()
        .field("refills", tlabs.refills.count)
        .field("bytes", tlabs.refills.bytes);
    json.field("waste", tlabs.waste().bytes).end_object();
  }
  write_tables(json, profile);
  history_.write(json, kTimelineBytes, kBytesPerMap);
  json.end_object();
}

void write_page(Output& output, const std::vector<PageTrace>& traces, const Notes& warnings,
                const Notes& notes, const std::function<void(Json&)>& add_diff) {
  Json json(kMaxStringBytes);
  json.begin_object().key("warnings").strings(warnings).key("notes").strings(notes);
  std::vector<const CallTree*> trees;
  json.key("traces").array(traces, [&](const PageTrace& trace) {
    trace.figures.write(json, trace.profile);
    trees.push_back(trace.figures.tree());
  });
  if (std::erase(trees, nullptr) == 0) {
    write_flame(json, trees, kFlameBytes);
  }
  add_diff(json);
  const size_t placeholder = kDocument.find(kDataPlaceholder);
  output.write(kDocument.substr(0, placeholder));
  output.write(json.end_object().text());
  output.write(kDocument.substr(placeholder + kDataPlaceholder.size()));
}

Notes write_html(Scan& scan, std::optional<By> by, Output& output) {
  Profile profile(scan);
  PageFigures figures(scan, by);
  read_rest(scan, profile, figures);
  write_page(output, {{profile, figures}}, scan.warnings(), scan.notes(), [](Json& /*json*/) {});
  return {};
}

}  // namespace edenvm::tools::report
