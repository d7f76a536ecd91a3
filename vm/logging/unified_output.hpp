// One output of -Xlog: writes the messages that were selected for it, each after its decorations.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "vm/logging/log_file.hpp"
#include "vm/logging/selection.hpp"

namespace edenvm::vm::logging {

class UnifiedOutput {
 public:
  explicit UnifiedOutput(Selection selection) : selection_(std::move(selection)), file_(selection_.output) {}

  bool takes(Tags tags, Level level) const { return selection_.takes(tags, level); }
  void write(Tags tags, Level level, std::string_view message);

 private:
  Selection selection_;
  LogFile file_;
  std::array<size_t, kDecoratorCount> widths_{};  // Each decoration is padded to the widest so far.
};

}  // namespace edenvm::vm::logging
