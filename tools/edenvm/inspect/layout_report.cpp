#include "tools/edenvm/inspect/layout_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "classfile/bytecode/disassembler.hpp"
#include "classfile/modified_utf8.hpp"

namespace edenvm::tools {
namespace {

using classfile::printable;
using classfile::to_standard_utf8;
using Json = nlohmann::ordered_json;

struct KindNames {
  std::string_view json;
  std::string_view text;
};

// In the order of Region::Kind.
constexpr auto kKindNames = std::to_array<KindNames>({{"mark", "mark word"},
                                                      {"klass", "class pointer"},
                                                      {"length", "array length"},
                                                      {"field", ""},
                                                      {"elements", ""},
                                                      {"gap", "(gap)"},
                                                      {"contended", "(@Contended padding)"},
                                                      {"padding", "(padding)"}});

// In the order of Model.
constexpr auto kMarkDiagrams = std::to_array<std::string_view>({
    R"(  | unused:25 | hash:31      | unused:1 | age:4 | 0 | 01 |  unlocked
  | thread:54      | epoch:2 | unused:1 | age:4 | 1 | 01 |  biased, with -XX:+UseBiasedLocking
  | lock record:62                                  | 00 |  stack-locked
  | monitor:62                                      | 10 |  inflated
  | forwarding address:62                           | 11 |  GC-marked
)",
    R"(  | unused:25 | hash:31      | CMS free:1 | age:4 | 0 | 01 |  unlocked
  | thread:54      | epoch:2 | CMS free:1 | age:4 | 1 | 01 |  biased
  | lock record:62                                    | 00 |  stack-locked
  | monitor:62                                        | 10 |  inflated
  | forwarding address:62                             | 11 |  GC-marked
)",
    R"(  | hash:25             | age:4 | 0 | 01 |  unlocked
  | thread:23 | epoch:2 | age:4 | 1 | 01 |  biased
  | lock record:30                  | 00 |  stack-locked
  | monitor:30                      | 10 |  inflated
  | forwarding address:30           | 11 |  GC-marked
)",
    R"(  | unused:25 | hash:31 | unused:1 | age:4 | 0 | 01 |  unlocked
  | lock record:62                             | 00 |  stack-locked
  | monitor:62                                 | 10 |  inflated
  | forwarding address:62                      | 11 |  GC-marked
)",
    R"(  | unused:22 | hash:31 | unused:4 | age:4 | 0 | 01 |  unlocked
  | unused:22 | hash:31 | unused:4 | age:4 | 0 | 00 |  fast-locked
  | monitor:62                                 | 10 |  inflated
  | forwarding address:62                      | 11 |  GC-marked
)",
    R"(  | klass:22 | hash:31 | unused:4 | age:4 | 0 | 01 |  unlocked
  | klass:22 | hash:31 | unused:4 | age:4 | 0 | 00 |  fast-locked
  | klass:22 | hash:31 | unused:4 | age:4 | 0 | 10 |  inflated, with the monitor in a table
  | klass:22 | forwarding offset:40           | 11 |  GC-marked
)"});

std::string without_package(std::string_view name) {
  return printable(name.substr(name.rfind('.') + 1));
}

std::string region_text(const Region& region) {
  if (region.kind == Region::kField) {
    return fmt::format("{} {}.{}{}", without_package(region.type), without_package(region.declarer),
                       printable(region.name), region.is_injected ? " (injected by the VM)" : "");
  }
  if (region.kind == Region::kElements) {
    return fmt::format("{} x {}, {} byte{} each", region.element_count, without_package(region.type),
                       region.element_bytes, region.element_bytes == 1 ? "" : "s");
  }
  return std::string(kKindNames[region.kind].text);
}

std::string order_text(const heap::FieldOrder& order) {
  return order.jdk8 ? fmt::format("JDK 8's field order (-XX:FieldsAllocationStyle={} -XX:{}CompactFields)",
                                  order.allocation_style, order.compact_fields ? '+' : '-')
                    : fmt::format("JDK {}'s field order", order.joins_references ? 25 : 17);
}

Json region_json(const Region& region) {
  Json json = {{"kind", kKindNames[region.kind].json}, {"offset", region.offset}, {"size", region.bytes}};
  if (region.kind == Region::kField) {
    json["type"] = to_standard_utf8(region.type);
    json["name"] = to_standard_utf8(region.name);
    json["declared_in"] = to_standard_utf8(region.declarer);
    json["injected"] = region.is_injected;
  } else if (region.kind == Region::kElements) {
    json["type"] = to_standard_utf8(region.type);
    json["count"] = region.element_count;
    json["element_size"] = region.element_bytes;
  }
  return json;
}

}  // namespace

std::string layout_table(const ObjectMap& map) {
  std::string rows;
  uint64_t unused = 0;
  for (const Region& region : map.regions) {
    rows += fmt::format("{:>8} {:>5}  {}\n", region.offset, region.bytes, region_text(region));
    unused += region.kind >= Region::kGap ? region.bytes : 0;
  }
  return fmt::format("{}: {} bytes, {} unused\n  offset  size\n{}", printable(map.name), map.bytes, unused,
                     rows);
}

std::string layout_legend(const Geometry& geometry) {
  const auto model = static_cast<size_t>(geometry.model);
  return fmt::format("Model {}: {}-byte header, {}-byte references, {}\nMark word, from bit {} down:\n{}",
                     kModelNames[model], geometry.rules.header_bytes, geometry.rules.reference_bytes,
                     order_text(geometry.rules.order), geometry.mark_bytes * 8 - 1, kMarkDiagrams[model]);
}

std::string layout_json(const ObjectMap& map, const Geometry& geometry) {
  Json json = {{"class", to_standard_utf8(map.name)},
               {"model", kModelNames[static_cast<size_t>(geometry.model)]},
               {"size", map.bytes},
               {"header_size", geometry.rules.header_bytes},
               {"reference_size", geometry.rules.reference_bytes},
               {"regions", Json::array()}};
  for (const Region& region : map.regions) {
    json["regions"].push_back(region_json(region));
  }
  return json.dump(/*indent=*/-1, ' ', /*ensure_ascii=*/true);
}

}  // namespace edenvm::tools
