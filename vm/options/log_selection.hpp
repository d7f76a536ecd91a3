// The language of -Xlog[:WHAT[:OUTPUT[:DECORATORS[:OPTIONS]]]]: which messages go where, and how they begin.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm::logging {

// An output takes the messages of its level and of those before it.
enum class Level : uint8_t { kOff, kError, kWarning, kInfo, kDebug, kTrace };
inline constexpr auto kLevelNames =
    std::to_array<std::string_view>({"off", "error", "warning", "info", "debug", "trace"});

// Each set of tags that a message can have. The heap's come before kSafepoint.
enum class Tags : uint8_t {
  kGc,
  kInit,
  kStart,
  kHeap,
  kExit,
  kAge,
  kPromotion,
  kTlab,
  kPlab,
  kCpu,
  kSafepoint,
  kClassLoad,
  kClassInit,
  kClassUnload,
  kJniResolve,
};
inline constexpr auto kTagNames = std::to_array<std::string_view>(
    {"gc", "gc,init", "gc,start", "gc,heap", "gc,heap,exit", "gc,age", "gc,promotion", "gc,tlab", "gc,plab",
     "gc,cpu", "safepoint", "class,load", "class,init", "class,unload", "jni,resolve"});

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

struct Rotation {
  size_t file_count = 5;        // The older files that are kept.
  size_t file_size = 20 << 20;  // In bytes. Zero: a new file is begun only at start.
};

// What one output takes.
struct Selection {
  std::string output;  // "stdout", "stderr", or "file=" and a path.
  std::array<Level, kTagNames.size()> levels{};
  std::bitset<kDecoratorCount> decorators = {};
  std::optional<Rotation> rotation = {};

  bool takes(Tags tags, Level level) const { return level <= levels.at(static_cast<size_t>(tags)); }
  // A file is created even if nothing is selected for it.
  bool is_used() const { return output.starts_with("file=") || levels != decltype(levels){}; }
};

// All that the -Xlog options say.
struct Configuration {
  // `option` is what follows "-Xlog". Throws OptionError.
  void apply(std::string_view option);
  bool takes(Tags tags, Level level) const;
  bool shows_heap() const;

  std::vector<Selection> selections = {{"stdout"}, {"stderr"}};  // Output #N is at index N.
  bool is_async = false;
  bool wants_help = false;
};

// What -Xlog:help prints.
std::string help();

}  // namespace edenvm::vm::logging
