// A table of a run as text that is meant to be committed, and that `diff` takes as A. Every later release
// reads it: docs/budgets.md has the format.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

inline constexpr std::string_view kBaselineStart = "edenvm baseline";
inline constexpr uint64_t kBaselineVersion = 1;
inline constexpr std::string_view kArrow = " -> ";
inline constexpr std::string_view kMakes = "new ";
inline constexpr std::string_view kNoMethod = "(elsewhere)";

// Its shares point into its text. Their names are comparable and printable already.
class Baseline {
 public:
  // Reads on from where the reader of traces gave up. Throws std::runtime_error for a bad line, or
  // if it is no baseline either.
  Baseline(const std::string& path, const trace::NotATrace& file);
  Baseline(const Baseline&) = delete;
  Baseline& operator=(const Baseline&) = delete;

  RunFacts facts;
  By by = By::kCaller;
  Selection selection;
  Shares shares;
  Shares calls_by_test;

 private:
  void read_line(std::string_view line);
  void read_share(std::string_view keyword, std::string_view rest);
  [[noreturn]] void reject(std::string_view problem) const;

  std::string text_;
  size_t line_number_ = 0;
  bool has_version_ = false;
  bool has_by_ = false;
  std::map<std::string_view, size_t> lines_by_name_;
};

}  // namespace edenvm::tools::report
