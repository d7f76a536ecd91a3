// What a trace holds, as its writer takes it and its reader gives it back. The numbers of the enumerators are
// stored in files (docs/trace-format.md), so they never change.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm::trace {

// Things are numbered from 1 in the order of their definitions.
enum class ThreadId : uint32_t { kNone };
enum class ClassId : uint32_t { kNone };
enum class MethodId : uint32_t { kNone };
enum class SiteId : uint32_t { kNone };
enum class StackId : uint32_t { kNone };
enum class SourceId : uint32_t { kNone };
enum class HolderId : uint32_t { kNone };

// Where a class was loaded from. A folder, the main jar and a source file are the user's own.
enum class ClassOrigin : uint8_t { kUnknown, kJdk, kLibrary, kOwn };

// Who asked for the object.
enum class Via : uint8_t { kNew, kArray, kClone, kReflection, kDeserialization, kJni, kVm };
inline constexpr auto kViaNames =
    std::to_array<std::string_view>({"new", "array", "clone", "reflection", "deserialization", "jni", "vm"});

// Where its memory came from.
enum class Path : uint8_t { kTlab, kTlabRefill, kEdenCas, kSurvivor, kOld, kFreeList, kStack };
inline constexpr auto kPathNames = std::to_array<std::string_view>(
    {"tlab", "tlab-refill", "eden-cas", "survivor", "old", "free-list", "stack"});

// What the thread was busy with. Reports leave out loading and linking unless asked.
enum class Purpose : uint8_t { kNone, kClassLoading, kCallSiteLinking, kBoot };
inline constexpr auto kPurposeNames = std::to_array<std::string_view>({"", "loading", "linking", "boot"});

enum class RetireReason : uint8_t { kRefill, kCollection, kThreadExit, kEndOfBoot, kOther };
inline constexpr auto kRetireReasonNames =
    std::to_array<std::string_view>({"refill", "gc", "thread-exit", "end-of-boot", "other"});

// What a recorder may be unable to tell. Thread, class, size and site are in every trace.
enum Field : uint32_t {
  kViaField = 1U << 0,
  kPathField = 1U << 1,
  kOffsetField = 1U << 2,
  kCasRetriesField = 1U << 3,
  kPurposeField = 1U << 4,
  kStackField = 1U << 5,
  kTlabEvents = 1U << 6,
  kGcEvents = 1U << 7,
  kClassInitEvents = 1U << 8,
  kPlacementEvents = 1U << 9,
  kTestField = 1U << 10,
  kLifetimeEvents = 1U << 11,
};
inline constexpr auto kFieldNames =
    std::to_array<std::string_view>({"via", "path", "offset", "cas_retries", "mark", "stack", "tlab", "gc",
                                     "class-init", "placement", "test", "lifetimes"});
inline constexpr uint32_t kKnownFields = (1U << kFieldNames.size()) - 1;
inline constexpr uint32_t kBasicFields = kKnownFields & ~(kTestField | kLifetimeEvents);

struct Header {
  std::string vm;  // "edenvm" or "hotspot".
  std::string vm_version;
  std::string jdk_version;
  std::vector<std::string> options;  // As on the command line, without the trace's own name.
  std::vector<std::string> program;  // MAIN and its arguments.
  uint32_t fields = 0;               // Of Field. The others are not stored, and read as zero.
  bool deterministic = false;
  bool includes_boot = false;
  // Stacks are stored as the changes from each allocation of a thread to its next, and not by their ids.
  bool has_stack_changes = false;

  bool has(Field field) const { return (fields & field) != 0; }
  bool operator==(const Header&) const = default;
};

inline constexpr int32_t kUnknownPosition = -1;  // The bci of a native method, or a line that no table gives.

// In all events, sizes are in bytes, and offsets in bytes from the heap's base.

struct Allocation {
  ThreadId thread = ThreadId::kNone;
  ClassId klass = ClassId::kNone;
  SiteId site = SiteId::kNone;     // None if the thread has no Java frame.
  StackId stack = StackId::kNone;  // Its innermost frame is the site.
  uint64_t size = 0;
  uint64_t offset = 0;  // Not stored for Path::kStack, which is outside the heap.
  uint32_t cas_retries = 0;
  Via via = Via::kNew;
  Path path = Path::kTlab;
  Purpose purpose = Purpose::kNone;

  bool operator==(const Allocation&) const = default;
};

// Comes before the allocation that caused it.
struct TlabRefill {
  ThreadId thread = ThreadId::kNone;
  uint64_t offset = 0;
  uint64_t size = 0;

  bool operator==(const TlabRefill&) const = default;
};

struct TlabRetire {
  ThreadId thread = ThreadId::kNone;  // The buffer's owner.
  uint64_t filler_offset = 0;
  uint64_t waste = 0;
  RetireReason reason = RetireReason::kRefill;

  bool operator==(const TlabRetire&) const = default;
};

struct Space {
  std::string name;  // "boot", "old", "eden", "from" or "to".
  uint64_t offset = 0;
  uint64_t used = 0;
  uint64_t capacity = 0;

  bool operator==(const Space&) const = default;
};

// The heap outside a collection: at least once, where recording starts.
struct HeapGeometry {
  std::vector<Space> spaces;

  bool operator==(const HeapGeometry&) const = default;
};

// Written when the collection is over, so after the retirements that it caused.
struct Collection {
  ThreadId thread = ThreadId::kNone;  // That asked for it, if known.
  std::string kind;                   // "young" or "full"; empty if the VM does not tell.
  std::string cause;                  // As HotSpot's log words it: "Allocation Failure", "System.gc()".
  std::vector<Space> before;
  std::vector<Space> after;

  bool operator==(const Collection&) const = default;
};

// Written when the initialisation begins.
struct ClassInit {
  ThreadId thread = ThreadId::kNone;
  ClassId klass = ClassId::kNone;

  bool operator==(const ClassInit&) const = default;
};

// Why objects went where they did. For a new object that was kept from eden, it comes before the allocation.
// For all that one reason decided in a collection, it follows the collection.
struct Placement {
  ThreadId thread = ThreadId::kNone;
  bool in_collection = false;
  std::string rule;         // "tenured"
  std::string destination;  // "old", "survivor" or "young"; empty for a refusal.
  std::string reason;       // "promoted: age 1 reached threshold 1"
  uint64_t objects = 0;
  uint64_t size = 0;  // Of them all.

  bool operator==(const Placement&) const = default;
};

// What became of some objects of one source in the last collection.
struct Fate {
  SourceId source = SourceId::kNone;
  bool is_promotion = false;  // Otherwise they died.
  uint32_t age = 0;           // How many collections they had survived before this one.
  uint64_t objects = 0;
  uint64_t size = 0;  // Of them all.

  bool operator==(const Fate&) const = default;
};

enum class Occasion : uint8_t { kCollection, kOutOfMemory, kExit };
inline constexpr auto kOccasionNames = std::to_array<std::string_view>({"gc", "out-of-memory", "exit"});

// Announces a count of all the recorded objects that can still be reached.
struct Census {
  Occasion occasion = Occasion::kExit;
  uint64_t rows = 0;  // That many Live events follow.

  bool operator==(const Census&) const = default;
};

struct Live {
  ThreadId thread = ThreadId::kNone;  // That made them.
  SourceId source = SourceId::kNone;
  StackId stack = StackId::kNone;
  HolderId holder = HolderId::kNone;  // The references that lead to them.
  uint64_t objects = 0;
  uint64_t size = 0;

  bool operator==(const Live&) const = default;
};

// How the run ended.
struct Ending {
  std::optional<uint8_t> exit_status = {};
  std::string lost_repeatability = {};  // The cause, or empty.

  bool operator==(const Ending&) const = default;
};

// A name as Class.getName gives it, less what differs from run to run: `Main$$Lambda$14/0x0000000800c03000`
// becomes `Main$$Lambda`.
std::string stable_class_name(std::string_view name);

}  // namespace edenvm::vm::trace
