// The numbers that the writer and the reader of a trace agree on. docs/trace-format.md gives their meaning.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace edenvm::vm::trace {

inline constexpr std::string_view kMagic = "\211EDENVM-TRACE\r\n\032";
// The newest. A trace is of version 1 unless it needs more: see Header::has_stack_changes.
inline constexpr uint32_t kFormatVersion = 2;

inline constexpr size_t kChunkHeaderBytes = 8;
inline constexpr size_t kChunkTarget = size_t{64} << 10;  // The record that reaches it is a chunk's last.
inline constexpr size_t kMaxChunkContent = size_t{1} << 20;
inline constexpr size_t kMaxChunkFrame = size_t{2} << 20;

// Tells a damaged length from a file that was cut short, and a chunk that is out of its place.
constexpr uint32_t chunk_check(uint32_t frame_bytes, uint64_t chunk_index) {
  return ~(frame_bytes + static_cast<uint32_t>(chunk_index));
}

enum class Record : uint8_t {
  kHeader = 1,
  kWord = 2,
  kEnd = 3,
  kThread = 4,
  kThreadName = 5,
  kClass = 6,
  kMethod = 7,
  kSite = 8,
  kStack = 9,
  kSource = 10,
  kTlabRefill = 11,
  kTlabRetire = 12,
  kHeap = 13,
  kCollection = 14,
  kClassInit = 15,
  kPlacement = 16,
  kHolder = 17,
  kFate = 18,
  kCensus = 19,
  kLive = 20,
  kCallers = 21,
};

// Codes from here on are allocations: two for each source, the odd one followed by corrections.
inline constexpr uint64_t kFirstAllocationCode = 32;

// In which ways an allocation differs from the prediction.
enum Correction : uint8_t {
  kThreadCorrection = 1U << 0,
  kSizeCorrection = 1U << 1,
  kPathCorrection = 1U << 2,
  kOffsetCorrection = 1U << 3,
  kCasRetriesCorrection = 1U << 4,
  kStackCorrection = 1U << 5,
  kExtensionCorrection = 1U << 6,
};

enum HeaderFlag : uint8_t { kDeterministicFlag = 1U << 0, kBootFlag = 1U << 1 };

// A reader holds every definition, so these bound its memory.
inline constexpr size_t kMaxWords = size_t{1} << 16;
inline constexpr size_t kMaxThreads = size_t{1} << 20;
inline constexpr size_t kMaxClasses = size_t{1} << 18;
inline constexpr size_t kMaxMethods = size_t{1} << 19;
inline constexpr size_t kMaxSites = size_t{1} << 20;
inline constexpr size_t kMaxStacks = size_t{1} << 22;
inline constexpr size_t kMaxSources = size_t{1} << 20;
inline constexpr size_t kMaxHolders = size_t{1} << 20;
inline constexpr size_t kMaxPushesInRecord = 4096;
inline constexpr size_t kMaxSpaces = 16;
inline constexpr size_t kMaxTextBytes = 65535;
// A space's name, and the texts of a collection or a placement.
inline constexpr size_t kMaxLabelBytes = 255;
inline constexpr size_t kMaxTextInAll = size_t{64} << 20;

inline constexpr uint64_t kMaxObjectBytes = uint64_t{1} << 40;

// Small numbers of either sign become small unsigned ones: 0, -1, 1, -2 are 0, 1, 2, 3.
constexpr uint64_t zigzag(int64_t value) {
  return (static_cast<uint64_t>(value) << 1) ^ static_cast<uint64_t>(value >> 63);
}
constexpr int64_t unzigzag(uint64_t value) {
  return static_cast<int64_t>((value >> 1) ^ (0 - (value & 1)));
}

// The number of an id or an enumerator.
template <typename Enum>
constexpr size_t index_of(Enum value) {
  return static_cast<size_t>(value);
}

}  // namespace edenvm::vm::trace
