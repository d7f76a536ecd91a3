// What a request to run asks of one thread: where it set out from, and how to tell that it has arrived.
#pragma once

#include <cstdint>
#include <string>

#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/creations.hpp"
#include "vm/stepper/server/halt.hpp"

namespace edenvm::vm::stepper {

// For Thread::stepped_up_to. The stack grows upwards, so a caller's frame has the lower address.
inline const Frame* const kAllFrames = reinterpret_cast<const Frame*>(UINTPTR_MAX);

// Whether nothing in Java has called it.
bool is_outermost(const Frame& frame);

// Only the thread that it moves uses it, once the program runs.
class Plan {
 public:
  // Runs to the first stop, or to that creation if it comes sooner.
  explicit Plan(uint64_t stop_at_creation)
      : request_{.command = Command::kResume, .stop_at_creation = stop_at_creation} {}
  // `frame` is the one that `line` and `finish` go by. Refuses what cannot be done from `halt`.
  Plan(const Request& request, Thread& thread, size_t frame, const Halt& halt);

  const Request& request() const { return request_; }
  Command command() const { return request_.command; }
  bool collects() const { return command() == Command::kCollectYoung || command() == Command::kCollectFull; }
  // Whether the request has a count, and `halt` is one of the stops that it counts and does not show.
  bool goes_on_from(const Halt& halt) const;
  // The highest frame whose instructions it needs to see.
  const Frame* highest_frame() const;

  // Before an instruction.

  bool has_arrived(const Thread& thread);
  std::string explain_arrival(const Thread& thread) const;
  // Whether what the thread was stepping through is over, and the JDK is tidying up after it.
  bool has_been_left(const Thread& thread) const;

  // Inside a creation or a collection.

  bool is_phasing(const Thread& thread) const;
  // Stepping out of a class loader or a static initialiser ends in the middle of the instruction that called
  // it.
  bool has_returned_into_creation(const Thread& thread) const;
  // `phase` at a call runs to the first creation inside it.
  bool seeks_creation(const Thread& thread) const;

  bool must_resolve = false;
  bool must_initialize = false;
  bool is_phasing_collection = false;

 private:
  void check_phase(const Thread& thread, const Halt& halt);
  bool is_in_vm_task(const Thread& thread) const;

  Request request_;
  const Frame* frame_ = nullptr;
  const Method* method_ = nullptr;
  const Method* outermost_ = nullptr;
  int line_ = -1;
  bool was_in_vm_task_ = false;
  bool was_at_call_ = false;
  bool has_passed_vm_task_ = false;
};

}  // namespace edenvm::vm::stepper
