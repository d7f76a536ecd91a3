// What a Stepper tells about its VM. All are plain copies, which later steps leave as they are. Sizes are in
// bytes. Text is UTF-8, with a Java escape for each control character.
#pragma once

#include <bit>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace edenvm {

// In the stepped VM. Zero is null. A collection moves objects.
using Address = uint64_t;

// The parts of a creation and of a collection. docs/stepper.md says which happen when.
enum class Phase {
  kNone,  // Inside neither.
  // Those of `new`, in their order.
  kResolve,
  kInitialize,
  kStack,  // Instead of the next three, for an object that is allocated in its frame.
  kTlab,
  kEdenCas,
  kSlowPath,
  kZero,
  kMark,
  kKlass,
  kPush,
  // Of other creations.
  kLength,      // An array's, between kMark and kKlass.
  kCopyFields,  // A clone's last.
  // Of a collection.
  kRetireTlabs,
  kRoots,
  kDirtyCards,
  kCopy,
  kSwap,
  kMarkLive,
  kCompact,
  kSweep,
  kForward,  // A watched object has just been copied, and the original holds the forwarding mark.
};

// How a phase that looks for memory came out.
enum class Outcome {
  kNone,
  // Of Phase::kTlab.
  kHit,
  kRefill,  // A miss: the TLAB, if any, is retired, and a new one is wanted.
  kKeep,    // A miss: the TLAB is kept, and its waste limit raised.
  kRetire,  // A miss: the TLAB, if any, is retired, and eden has no room for another.
  kBypass,  // A miss in JDK 8's order: the TLAB is left alone.
  // Of Phase::kEdenCas.
  kWon,
  kLost,
  kEdenFull,
  // Of Phase::kSlowPath.
  kFound,
  kOutOfMemory,
};

enum class StopReason {
  kStart,
  kBreakpoint,
  kStep,
  kPhase,
  kException,  // A phase threw. No handler has been sought yet.
  kInterrupt,
  kExit,        // The program has ended: only `explanation` and `exit_status` are set.
  kCollection,  // A collection is about to begin, or the one that `collect` asked for is over.
  kWatch,
};

// What has happened to a watched object.
enum class WatchEvent {
  kNone,
  kHashed,
  kLocked,
  kUnlocked,
  kBiased,
  kRevoked,
  kInflated,
  kCopied,     // To a survivor space.
  kPromoted,   // To the old generation, by a young collection.
  kCompacted,  // Moved by a full collection.
  kCollected,
};

// A place in a method.
struct Location {
  std::string method;       // "com.acme.Main.main"
  std::string descriptor;   // "([Ljava/lang/String;)V"
  int bci = -1;             // -1 in a native method, where the next two are empty.
  std::string opcode;       // "new"
  std::string instruction;  // With its constants resolved.
  std::string file;         // "Main.java", or empty.
  int line = -1;
  std::string source;  // The text of that line, if the file was found.
};

// A thread stops before its instruction or, inside a creation or a collection, after `phase`.
struct Stop : Location {
  StopReason reason = StopReason::kStart;
  std::string thread;
  int64_t thread_id = 0;
  int breakpoint = 0;  // The id of the breakpoint or the watch, if one has caused the stop.
  Phase phase = Phase::kNone;
  Outcome outcome = Outcome::kNone;
  Address object =
      0;  // Inside a creation, once memory has been taken; or the watched object, while it lives.
  std::string explanation;
  int exit_status = 0;
  std::string via;      // At or inside a creation, its route as a trace gives it: "new", "array", "clone".
  std::string hotspot;  // HotSpot's name for the step that `phase` mirrors.
  WatchEvent event = WatchEvent::kNone;
};

// A local, an operand, a field or an element.
struct Value {
  std::string name;  // Empty for an operand. A local without one is "local" and its slot.
  std::string type;  // "int", "java.lang.String[]", or "reference" where none is declared.
  std::string text;  // "3", "null", "com.acme.Point@0x7ff00010"
  uint64_t bits = 0;
  bool is_reference = false;
  // A local that the method never reads again. It keeps its object, except in a method with jsr.
  bool is_dead = false;
  Address handle =
      0;  // Of a reference under -XX:+UseHandles. It stays the same, while `bits` follows the object.

  int32_t as_int() const { return static_cast<int32_t>(bits); }  // Also boolean, byte, char and short.
  int64_t as_long() const { return static_cast<int64_t>(bits); }
  float as_float() const { return std::bit_cast<float>(static_cast<uint32_t>(bits)); }
  double as_double() const { return std::bit_cast<double>(bits); }
  Address as_address() const { return bits; }
};

struct FieldView : Value {
  uint64_t offset = 0;
  uint64_t size = 0;
};

struct MarkView {
  uint64_t bits = 0;
  // "unlocked", "biased", "stack-locked", "inflated"; "forwarded" in a collection; "unwritten" before
  // Phase::kMark.
  std::string state;
  std::string text;
  uint32_t hash = 0;  // Zero: none yet. This and the age are read from wherever a lock has displaced them.
  uint32_t age = 0;
  uint32_t epoch = 0;
  Address owner = 0;  // The thread of a bias, the lock record, the monitor or the copy.
};

// An entry of the handle pool.
struct HandleView {
  Address address = 0;  // What a reference to the object holds.
  Address object = 0;
  Address klass = 0;
};

struct ObjectView {
  Address address = 0;
  std::string class_name;  // As Class.getName gives it. A filler has that of what it imitates.
  std::string space;
  uint64_t size = 0;
  uint64_t header_size = 0;
  bool has_klass = true;  // False before Phase::kKlass: this is still raw memory.
  bool is_filler = false;
  std::vector<uint8_t> bytes;  // The first 4096 at most.
  MarkView mark;
  // By offset. An array has "length", then "[0]" and so on, as far as `bytes` goes.
  std::vector<FieldView> fields;
  HandleView handle;  // All zero without -XX:+UseHandles, in a filler, and before Phase::kKlass.

  // The first of that name. Throws StepperError if there is none.
  [[gnu::visibility("default")]] const FieldView& field(const std::string& name) const;
};

// The three addresses are zero while the thread has no TLAB.
struct TlabView {
  Address start = 0;
  Address top = 0;
  Address end = 0;  // Before the reserve that a filler needs.
  uint64_t waste_limit = 0;
  uint64_t desired_size = 0;
  uint64_t refills = 0;  // This and the next since the last collection.
  uint64_t slow_allocations = 0;

  uint64_t free() const { return end - top; }
};

struct SpaceView {
  std::string name;
  Address start = 0;
  Address top = 0;
  Address end = 0;

  uint64_t used() const { return top - start; }
  uint64_t free() const { return end - top; }
};

struct HeapView {
  std::vector<SpaceView> spaces;
  uint64_t young_collections = 0;
  uint64_t full_collections = 0;
};

struct ThreadView {
  int64_t id = 0;  // Thread.getId
  std::string name;
  std::string state;   // As Thread.State spells it.
  std::string method;  // Its innermost, or empty.
  bool is_daemon = false;
  bool is_selected = false;
};

// Also a watch.
struct Breakpoint {
  int id = 0;
  std::string explanation;
};

// A stretch of a space. Those of one walk follow each other without a gap.
struct HeapEntry {
  Address address = 0;
  uint64_t size = 0;
  // "object", alive or not; "filler"; "free-chunk", on a free list; "tlab-free", what a thread has left of
  // its TLAB; or "unfinished", the memory of the object that is being made.
  std::string kind;
  std::string class_name;  // As in ObjectView. Only for "object" and "unfinished".
};

struct SourceLine {
  int line = 0;
  std::string text;
};

struct Listing {
  std::string file;
  int line = -1;  // Where the frame is.
  std::vector<SourceLine> lines;
};

// "eden-cas", as the command line spells them.
[[gnu::visibility("default")]] std::string to_string(Phase phase);
[[gnu::visibility("default")]] std::string to_string(Outcome outcome);
[[gnu::visibility("default")]] std::string to_string(StopReason reason);
[[gnu::visibility("default")]] std::string to_string(WatchEvent event);

// With these, a failed expectation of GoogleTest shows its values in words.
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, Phase phase);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, Outcome outcome);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, StopReason reason);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, WatchEvent event);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const Location& location);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const Stop& stop);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const Value& value);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const MarkView& mark);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const ObjectView& object);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const TlabView& tlab);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const SpaceView& space);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const HeapView& heap);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const ThreadView& thread);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const Breakpoint& breakpoint);
[[gnu::visibility("default")]] std::ostream& operator<<(std::ostream& stream, const HeapEntry& entry);

}  // namespace edenvm
