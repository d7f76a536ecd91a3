// How the switch tier puts an object that does not escape into its frame, in the runs in which it does so.
#pragma once

#include "heap/allocation/request.hpp"
#include "interpreter/tier_policy.hpp"
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

Object* allocate_in_planned_place(Thread& thread, const heap::Request& request);

// For the instruction that the top frame is running. Null if the object needs the heap.
inline Object* try_allocate_in_frame(Thread& thread, const heap::Request& request) {
  return policy.both_tiers_allocate_in_frames || policy.prints_cold_verdicts
             ? allocate_in_planned_place(thread, request)
             : nullptr;
}

}  // namespace edenvm::interpreter
