// Reads which methods are on a thread's own stack, and changes nothing. runtime::StackCursor also gives the
// locals, for which it sends frames with inlined calls back to the switch tier: too dear for
// each allocation or exception.
#pragma once

#include <compare>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Translation;

struct Location {
  Method* method;
  Bci bci;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated body for a pointer.
  auto operator<=>(const Location&) const = default;
};

// Innermost call first, inlined ones included.
class StackReader {
 public:
  // From outside the fast tier.
  explicit StackReader(const Thread& thread);
  // From a frame whose `resume` says where it is.
  explicit StackReader(const Frame& waiting) { arrive_at(&waiting); }

  bool done() const { return frame_ == nullptr; }
  Location location() const { return location_; }
  Method& method() const { return *location_.method; }
  Bci bci() const { return location_.bci; }
  void advance();

 private:
  void arrive_at(const Frame* frame);

  const Frame* frame_ = nullptr;
  const Translation* translation_ = nullptr;
  uint16_t scope_ = 0;
  Location location_{};
};

}  // namespace edenvm::interpreter
