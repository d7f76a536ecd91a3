// Escape analysis: can the object of one allocation site outlive the frame that makes it?
//
// It is a dataflow over the bytecode that follows this one object, the *subject*, through locals and operands
// and into every method that receives it. Any store of the subject into an object counts as an escape, so
// whatever is loaded from one is never the subject.
//
// It assumes nothing that a later class could refute: a call whose target is not certain is an escape. So a
// verdict of "does not escape" holds for ever, in both tiers, and no object ever has to leave its frame.
#pragma once

#include "interpreter/escape/verdict.hpp"

namespace edenvm::interpreter {

// The instruction at `site` makes a `subject`, or is a call that may return a new one. The verdict is
// kReturned only if the subject escapes in no other way. Needs the translator's lock. Never collects or
// throws.
Verdict follow_object(Method& method, Bci site, Klass& subject);

}  // namespace edenvm::interpreter
