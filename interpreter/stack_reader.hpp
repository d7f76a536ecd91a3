// Reads which methods are on a stack, and changes nothing. The thread must be the caller's own, or stopped.
#pragma once

#include <vector>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Translation;

// Where a frame of `method` with this `resume` and `bci` is waiting: more than one place, innermost first, if
// the call is in inlined code.
std::vector<Location> locations_of_call(Method& method, const void* resume, Bci bci);

// Innermost call first, inlined ones included. A copy stays valid while its frame is on the stack, but if
// it `is_in_inlined_call`, only until the world is next stopped: the translation may be invalidated.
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
  bool is_in_inlined_call() const { return scope_ != 0; }
  void advance();

 private:
  void arrive_at(const Frame* frame);

  const Frame* frame_ = nullptr;
  const Translation* translation_ = nullptr;
  uint16_t scope_ = 0;
  Location location_{};
};

}  // namespace edenvm::interpreter
