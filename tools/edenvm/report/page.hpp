// The self-contained page of a trace or a diff: a fixed document and script, and the data as JSON. Each part
// of the data has an allowance of bytes, which together keep the page of two traces under 5 MB.
#pragma once

#include <functional>

#include "tools/edenvm/report/call_tree.hpp"
#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/heap_history.hpp"
#include "tools/edenvm/report/json.hpp"
#include "tools/edenvm/report/profile.hpp"

namespace edenvm::tools::report {

// What the page shows of one trace besides its profile.
class PageFigures {
 public:
  // By test, the flame graph shows only what tests are charged with.
  PageFigures(const Scan& scan, std::optional<By> by);

  void add(trace::Event event) {
    history_.add(event);
    if (has_stacks_) {
      tree_.add(event);
    }
  }

  // One element of the data's "traces", in at most 1.7 MB.
  void write(Json& json, const Profile& profile) const;
  // Null if the trace has no stacks.
  const CallTree* tree() const { return has_stacks_ ? &tree_ : nullptr; }

 private:
  const bool has_stacks_;
  HeapHistory history_;
  CallTree tree_;
};

struct PageTrace {
  const Profile& profile;
  const PageFigures& figures;
};

// `add_diff` supplies the field "diff", if there is one.
void write_page(Output& output, const std::vector<PageTrace>& traces, const Notes& warnings,
                const Notes& notes, const std::function<void(Json&)>& add_diff);

}  // namespace edenvm::tools::report
