// Drops what the interpreter has worked out, once it no longer holds. Fast code checks most of what it
// assumes as it runs, but not that a class is still loaded, that a method still has its code and is not
// overridden, or that a known object is alive. A translation lists those assumptions. When one of them ends
// the translation is *invalidated*: all frames go on in the switch tier, it is freed, and its method is
// translated again when it has warmed up.
//
// Unless it says otherwise, a function here needs every other thread to be stopped.
#pragma once

#include <span>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// Hands each frame of the thread to the switch tier. The thread is stopped, or it is the caller's own and has
// left fast code by a call.
void deoptimize_frames(Thread& thread);

// See runtime::Executor::forget_the_dead.
void forget_the_dead(bool has_dead_classes);

// These classes are about to get new methods. No verdict of escape analysis outlasts that, so no frame may
// hold an object.
void forget_code_of(std::span<Klass* const> classes);

// A new class overrides a method that was the sole target of some calls.
void forget_sole_targets();

void invalidate_all_translations();

}  // namespace edenvm::interpreter
