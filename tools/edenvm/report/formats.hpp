// The formats of `edenvm report`. Each reads the scan to its end, writes to `output`, and returns the notes
// that it had no place for.
#pragma once

#include <string>
#include <vector>

#include "tools/edenvm/report/output.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

using Notes = std::vector<std::string>;

Notes write_summary(Scan& scan, Output& output);
Notes write_jsonl(Scan& scan, Output& output);
Notes write_collapsed(Scan& scan, Output& output);
Notes write_pprof(Scan& scan, Output& output);
Notes write_html(Scan& scan, Output& output);

inline void append(Notes& notes, const Notes& more) {
  notes.insert(notes.end(), more.begin(), more.end());
}

// Calls `add` of each sink with every event that is left.
template <typename... Sinks>
void read_rest(Scan& scan, Sinks&... sinks) {
  for (trace::Event event = scan.next(); event != trace::Event::kEnd; event = scan.next()) {
    (sinks.add(event), ...);
  }
}

}  // namespace edenvm::tools::report
