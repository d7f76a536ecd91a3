// The switch tier as a stepped VM runs it: the same code, compiled once more with the observers' hooks in it.
#pragma once

#include <atomic>
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// Unless this is set, observers are told only of the instructions at a method's start and of `new`.
[[gnu::visibility("hidden")]] extern std::atomic<bool> reports_every_instruction;

// As run_switch_tier.
void run_stepped_tier(Thread& thread, Slot* top);

}  // namespace edenvm::interpreter
