// The fields that the JSON of a report and that of a diff have in common.
#pragma once

#include "tools/edenvm/report/json.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

inline Json& add_totals(Json& json, const Totals& totals) {
  return json.field("objects", totals.count).field("bytes", totals.bytes);
}

// Those that the share has, apart from its line.
inline void add_names(Json& json, const Share& share, By by) {
  const auto add = [&](std::string_view key, std::string_view name) {
    if (!name.empty()) {
      json.field(key, name);
    }
  };
  add("test", share.test);
  add("class", share.is_mixed ? "" : share.klass);
  add("method", share.method);
  add("through", share.through);
  add(kByNames[index_of(by)], share.other);
}

inline void add_run(Json& json, const RunFacts& run) {
  json.field("file", run.path).field("vm", run.header.vm).field("jdk", run.header.jdk_version);
  json.field("deterministic", run.is_repeatable()).field("complete", run.is_complete);
  json.field("exit_status", run.ending.exit_status);
  if (!run.ending.lost_repeatability.empty()) {
    json.field("lost_repeatability", run.ending.lost_repeatability);
  }
}

}  // namespace edenvm::tools::report
