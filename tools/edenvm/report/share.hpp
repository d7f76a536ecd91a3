// One line of a table. It has names and no ids, so it may come from a trace or from a baseline.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "vm/trace/format/events.hpp"

namespace edenvm::tools::report {

struct Totals {
  uint64_t count = 0;
  uint64_t bytes = 0;

  void operator+=(const Totals& other) {
    count += other.count;
    bytes += other.bytes;
  }
  bool operator==(const Totals&) const = default;
};

// What a table is about. A report takes the first four, and a diff all but the last.
enum class By { kSite, kClass, kCaller, kTest, kPath, kSequence, kThread };
inline constexpr auto kByNames =
    std::to_array<std::string_view>({"site", "class", "caller", "test", "path", "sequence", "thread"});

// Only what the table is about is set.
struct Share {
  Totals totals = {};
  uint64_t frame_bytes = 0;  // The part of the bytes that was not in the heap.
  std::string_view test = {};
  std::string_view method = {};
  std::string_view through = {};  // What the caller called. Empty if it made the objects itself.
  std::string_view klass = {};
  std::string_view other = {};  // A path or a thread.
  int32_t line = vm::trace::kUnknownPosition;
  int32_t bci = vm::trace::kUnknownPosition;
  vm::trace::HolderId holder = vm::trace::HolderId::kNone;  // Of most of the bytes, if they are live.
  bool is_mixed = false;  // `through` or `klass` stands only for the largest part.

  void operator+=(const Share& part) {
    totals += part.totals;
    frame_bytes += part.frame_bytes;
  }
};

using Shares = std::vector<Share>;

Share sum_of(const Shares& shares);

// "site and class", "caller"
std::string_view title_of(By by);
// `Totals.total:9, through Long.valueOf`. A site or a caller that makes objects itself ends with their class.
std::string label_of(const Share& share, By by);

}  // namespace edenvm::tools::report
