#include "tools/edenvm/report/page.hpp"

#include <algorithm>

namespace edenvm::tools::report {
namespace {

// The files of page/, joined by the build.
constexpr std::string_view kDocument =
#include "report_page.inc"
    ;
constexpr std::string_view kDataPlaceholder = "{{data}}";

constexpr size_t kMaxStringBytes = 400;
constexpr size_t kWordsBytes = 20'000;
constexpr size_t kClassesBytes = 100'000;
constexpr size_t kSitesBytes = 250'000;
constexpr size_t kThreadsBytes = 30'000;
constexpr size_t kTimelineBytes = 250'000;
constexpr size_t kBytesPerMap = 160'000;  // There are up to five.
constexpr size_t kFlameBytes = 550'000;

constexpr size_t kMaxFlameNodes = 500'000;
constexpr uint32_t kMaxFlameDepth = 200;

// Rows of bytes, objects and names.
template <typename AddRow>
void write_table(Json& json, std::string_view key, const std::vector<Share>& shares, size_t byte_limit,
                 AddRow add_row) {
  json.key(key).begin_object().field("total", shares.size());
  json.key("rows").array(shares, add_row, byte_limit).end_object();
}

void write_tables(Json& json, const Profile& profile) {
  const trace::Definitions& names = profile.scan().definitions();
  const auto row = [&](const Share& share, const auto&... labels) {
    json.tuple(labels..., share.totals.bytes, share.totals.count);
  };
  write_table(json, "classes", profile.classes(), kClassesBytes,
              [&](const Share& share) { row(share, type_name(names[share.klass])); });
  write_table(json, "sites", profile.sites(), kSitesBytes, [&](const Share& share) {
    row(share, site_name(names, share.site), type_name(names[share.klass]));
  });
  write_table(json, "paths", profile.paths(), kWordsBytes,
              [&](const Share& share) { row(share, trace::kPathNames[share.index]); });
  write_table(json, "threads", profile.threads(), kThreadsBytes,
              [&](const Share& share) { row(share, names.threads[share.index]); });
}

// The heaviest nodes, each as its parent's position in the list, name, bytes, objects and whether it is a
// class. A parent is at least as heavy as its children and has a lower index, so it comes before them.
void write_flame(Json& json, const CallTree& tree) {
  const std::vector<CallTree::Node>& nodes = tree.nodes();
  std::vector<Totals> sums(nodes.size());
  for (size_t index = nodes.size() - 1; index > 0; --index) {
    sums[index] += nodes[index].totals;
    sums[nodes[index].parent] += sums[index];
  }
  std::vector<uint32_t> depths(nodes.size());
  std::vector<uint32_t> shown;
  for (uint32_t index = 1; index < nodes.size(); ++index) {
    depths[index] = depths[nodes[index].parent] + 1;
    if (depths[index] <= kMaxFlameDepth && sums[index].count != 0) {
      shown.push_back(index);
    }
  }
  std::ranges::stable_sort(shown, std::greater(), [&](uint32_t index) { return sums[index].bytes; });

  std::vector<uint32_t> positions(nodes.size());  // From 1, since the root is not in the list.
  uint32_t written = 0;
  const auto add_node = [&](uint32_t index) {
    const CallTree::Node& node = nodes[index];
    positions[index] = ++written;
    json.tuple(positions[node.parent], tree.name(node), sums[index].bytes, sums[index].count,
               node.is_leaf != 0);
  };
  json.key("flame").begin_object().field("total", nodes.size() - 1).key("notes").strings(tree.notes());
  json.key("nodes").array(shown, add_node, kFlameBytes).end_object();
}

}  // namespace

PageFigures::PageFigures(const Scan& scan)
    : has_stacks_(scan.header().has(trace::kStackField)),
      history_(scan),
      tree_(scan, CallTree::Frames::kMethods, kMaxFlameNodes) {}

void PageFigures::write(Json& json, const Profile& profile) const {
  const Scan& scan = profile.scan();
  const trace::Header& header = scan.header();
  json.begin_object().field("file", scan.path()).field("recording", describe_recording(header));
  json.key("program")
      .strings(header.program, kWordsBytes)
      .key("options")
      .strings(header.options, kWordsBytes);
  json.field("classGlob", scan.selection().class_glob);
  json.field("bytes", scan.selected().bytes).field("objects", scan.selected().count);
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
  if (has_stacks_) {
    write_flame(json, tree_);
  }
  json.end_object();
}

void write_page(Output& output, const Notes& warnings, const Notes& notes,
                const std::function<void(Json&)>& add_fields) {
  Json json(kMaxStringBytes);
  json.begin_object().key("warnings").strings(warnings).key("notes").strings(notes);
  add_fields(json);
  const size_t placeholder = kDocument.find(kDataPlaceholder);
  output.write(kDocument.substr(0, placeholder));
  output.write(json.end_object().text());
  output.write(kDocument.substr(placeholder + kDataPlaceholder.size()));
}

Notes write_html(Scan& scan, Output& output) {
  Profile profile(scan);
  PageFigures figures(scan);
  read_rest(scan, profile, figures);
  write_page(output, scan.warnings(), scan.notes(), [&](Json& json) {
    figures.write(json.key("traces").begin_array(), profile);
    json.end_array();
  });
  return {};
}

}  // namespace edenvm::tools::report
