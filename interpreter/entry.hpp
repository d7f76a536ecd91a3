// Entering Java from C++: an entry frame, and the loop that runs the frames above it until they are gone.
#pragma once

#include "interpreter/frames.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/stepper/stepped_tier.hpp"
#include "interpreter/switch_tier/switch_tier.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

// Throws StackOverflowError if there is no room.
inline Frame& push_entry_frame(Thread& thread) {
  Frame* outer = thread.top_frame;
  auto* place = reinterpret_cast<Frame*>(outer != nullptr ? outer->end() : thread.stack_base());
  if (place > thread.stack_limit || thread.is_native_stack_low()) {
    runtime::throw_stack_overflow(thread);
  }
  return push_frame(thread, outer, place, nullptr);
}

// `start` pushes frames, and returns where to go on as frames.hpp describes. This pops `entry` at the end.
template <class Start>
Slot run_above(Thread& thread, Frame& entry, Start start) {
  const auto run = Interpreter::options().is_stepped ? run_stepped_tier : run_switch_tier;

  // An exception raised in C++ unwinds only to here. The search for its handler then goes on in Java frames.
  bool is_throwing = false;
  while (true) {
    try {
      run(thread, is_throwing ? unwind(thread) : start());
      break;
    } catch (const runtime::JavaException&) {
      is_throwing = true;
    }
  }

  thread.top_frame = entry.caller;
  if (entry.is_unwinding()) {
    throw runtime::JavaException();
  }
  return entry.stack()[0];
}

}  // namespace edenvm::interpreter
