// The formats of `edenvm report`. Each reads the scan to its end, writes to `output`, and returns the notes
// that it had no place for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/edenvm/report/output.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

using Notes = std::vector<std::string>;

// `by` is what --by has asked for, if anything. The formats without tables ignore it.
Notes write_summary(Scan& scan, std::optional<By> by, Output& output);
Notes write_json(Scan& scan, std::optional<By> by, Output& output);
Notes write_baseline(Scan& scan, std::optional<By> by, Output& output);
Notes write_jsonl(Scan& scan, std::optional<By> by, Output& output);
Notes write_collapsed(Scan& scan, std::optional<By> by, Output& output);
Notes write_pprof(Scan& scan, std::optional<By> by, Output& output);
Notes write_html(Scan& scan, std::optional<By> by, Output& output);

// What to compare or list if nothing is asked. Of live objects, the user's lines say more than the sites.
inline By usual_by(const Selection& selection, bool has_stacks) {
  return selection.live && has_stacks ? By::kCaller : By::kSite;
}

inline void append(Notes& notes, const Notes& more) {
  notes.insert(notes.end(), more.begin(), more.end());
}

// Calls `add` of each sink with every event that is left, and with the end.
template <typename... Sinks>
void read_rest(Scan& scan, Sinks&... sinks) {
  trace::Event event{};
  do {
    event = scan.next();
    (sinks.add(event), ...);
  } while (event != trace::Event::kEnd);
}

}  // namespace edenvm::tools::report
