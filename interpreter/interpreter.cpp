#include "interpreter/interpreter.hpp"

#include <algorithm>

#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/frames.hpp"
#include "interpreter/stepper/watched_tier.hpp"
#include "interpreter/switch_tier/switch_tier.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "interpreter/tiering.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

Interpreter::Interpreter(const InterpreterOptions& options, bool is_repeatable) : options_(options) {
  constexpr size_t kProfilingHeat = 8;
  profiling_heat =
      options.use_fast_tier ? std::min(kProfilingHeat, options.fast_tier_threshold / 2) : SIZE_MAX;
  switch_tier_judges_sites = options.do_escape_analysis &&
                             (is_repeatable || (options.was_analysis_asked_for && !options.use_fast_tier));
}

Slot Interpreter::execute(Thread& thread, Method& method, std::span<const Slot> arguments) {
  Frame* outer = thread.top_frame;
  auto* place = reinterpret_cast<Frame*>(outer != nullptr ? outer->end() : thread.stack_base());
  if (place > thread.stack_limit || thread.is_native_stack_low()) {
    runtime::throw_stack_overflow(thread);
  }
  Frame& entry = push_frame(thread, outer, place, nullptr);
  std::copy(arguments.begin(), arguments.end(), entry.stack());

  const auto run = watcher == nullptr ? run_switch_tier : run_watched_tier;

  // An exception raised in C++ unwinds only to here. The search for its handler then goes on in Java frames.
  bool is_throwing = false;
  while (true) {
    try {
      run(thread, is_throwing ? unwind(thread) : invoke(thread, method, entry.stack()));
      break;
    } catch (const runtime::JavaException&) {
      is_throwing = true;
    }
  }

  thread.top_frame = outer;
  if (entry.is_unwinding()) {
    throw runtime::JavaException();
  }
  return entry.stack()[0];
}

Frame* Interpreter::expose(Frame& frame) {
  return expose_waiting_frame(frame);
}

const InterpreterOptions& Interpreter::options() {
  return static_cast<Interpreter&>(runtime::the_runtime().executor()).options_;
}

}  // namespace edenvm::interpreter
