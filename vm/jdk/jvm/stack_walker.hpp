// What the releases have in common behind java.lang.StackWalker. The VM fills a first batch of frames and
// calls back into Java, which consumes them while they are still on the stack, and asks for more.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "interpreter/stack_reader.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// The bits of a walk's mode, from StackStreamFactory.
inline constexpr int64_t kFillClassesOnly = 0x2;
inline constexpr int64_t kShowHiddenFrames = 0x20;

// Where a walk has got to. Its address is the "anchor" by which Java knows it.
class StackWalk {
 public:
  // Over the thread's own stack, from the first frame that is not the walker's.
  explicit StackWalk(const Thread& thread);

  static StackWalk& at(int64_t anchor) { return *reinterpret_cast<StackWalk*>(anchor); }
  // Goes on with these frames instead, which the caller keeps alive.
  void divert(const std::vector<runtime::Location>& frames);

  bool done() const { return ahead_.empty(); }
  Method& method() const { return *ahead_.front().method; }
  runtime::Bci bci() const { return ahead_.front().bci; }
  void advance();

  // Throws if the mode asks for locals and operands.
  void begin(Thread& thread, int64_t mode, int32_t skipped);
  // Hands the first batch to Java, and returns the result of the whole walk.
  Object* call_back(Thread& thread, const Root& walker, int32_t skipped, int32_t count, int32_t start,
                    int32_t end);

  // For JDK 17 and 21, whose frames hold a MemberName. Puts up to `count` frames into `buffer` from `start`
  // on, and returns the index after the last. Collects only when it throws.
  int32_t fill_with_member_names(Thread& thread, int64_t mode, int32_t count, int32_t start, Object* buffer);

 private:
  void read_ahead();

  // Java code runs between the batches, and may invalidate the translation that a reader is in. So the walk
  // reads ahead to the end of each frame's inlined calls.
  std::optional<interpreter::StackReader> rest_;  // At the last of `ahead_`.
  std::deque<runtime::Location> ahead_;
};

// For JDK 17 and 21 too: fills a StackTraceElement from a frame of a walk.
void describe_walked_frame(Thread& thread, Object* element, Object* frame_info);

}  // namespace edenvm::vm::jdk
