// When a method moves to the fast tier, and when it is translated again. Its first translation is *warm*
// code, which is quick to make and counts its own calls and loop turns. If those go on, *hot* code replaces
// it, which inlines larger methods and relies on the class hierarchy.
#pragma once

#include "interpreter/types.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

struct Translation;

inline bool may_run_fast(const Thread& thread, const Frame& frame) {
  return &frame <= thread.stack_limit && &frame > thread.stepped_up_to;
}

// Counts a call or a turn of a loop, and translates the method once it is hot.
void warm(Method& method);

// These two take and give the top of the operand stack, as frames.hpp describes. The top frame is at the
// start of a basic block; if its method has been translated, it runs in the fast tier until that needs help.
Slot* enter_fast_tier_if_translated(Thread& thread, Slot* top);
// The same after `warm`.
Slot* count_and_enter_fast_tier(Thread& thread, Slot* top);

// Fast code gave up on something that a new translation may do better: a block that had never run, an entry
// that was not resolved yet, or a receiver of an unexpected class.
void note_stale_code(Translation& translation);

// False if the method has to keep this warm code.
bool replace_with_hot_code(Translation& translation);

}  // namespace edenvm::interpreter
