// The language of -Xlog[:WHAT[:OUTPUT[:DECORATORS[:OPTIONS]]]]: which messages go where, and how they begin.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm::logging {

// An output takes the messages of its level and of those before it.
enum class Level : uint8_t { kOff, kError, kWarning, kInfo, kDebug, kTrace };
inline constexpr auto kLevelNames =
    std::to_array<std::string_view>({"off", "error", "warning", "info", "debug", "trace"});

// Each set of tags that a message can have.
enum class Tags : uint8_t { kGc, kInit, kStart, kHeap, kExit, kAge, kPromotion, kTlab, kCpu };
inline constexpr auto kTagNames = std::to_array<std::string_view>(
    {"gc", "gc,init", "gc,start", "gc,heap", "gc,heap,exit", "gc,age", "gc,promotion", "gc,tlab", "gc,cpu"});

// In the order in which they are printed.
enum class Decorator : uint8_t {
  kTime,
  kUtcTime,
  kUptime,
  kTimeMillis,
  kUptimeMillis,
  kTimeNanos,
  kUptimeNanos,
  kHostName,
  kPid,
  kTid,
  kLevel,
  kTags,
};
inline constexpr size_t kDecoratorCount = static_cast<size_t>(Decorator::kTags) + 1;

struct Selection {
  std::string output;  // "stdout", "stderr", or "file=" and a path.
  std::array<Level, kTagNames.size()> levels{};
  std::bitset<kDecoratorCount> decorators;

  bool takes(Tags tags, Level level) const { return level <= levels.at(static_cast<size_t>(tags)); }
};

// One selection for each output that the options name. An option is what follows "-Xlog". Throws OptionError.
std::vector<Selection> parse_selections(std::span<const std::string> options);

}  // namespace edenvm::vm::logging
