#include "interpreter/interpreter.hpp"

#include <algorithm>

#include "interpreter/entry.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/invalidation.hpp"
#include "interpreter/stepper/stop_points.hpp"
#include "interpreter/tier_policy.hpp"
#include "runtime/linking/class_hierarchy.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::interpreter {

Interpreter::Interpreter(const InterpreterOptions& options, bool is_repeatable) : options_(options) {
  policy = TierPolicy::of(options, is_repeatable);
  if (policy.trusts_hierarchy) {
    runtime::class_hierarchy().start(forget_sole_targets);
  }
}

Slot Interpreter::execute(Thread& thread, Method& method, std::span<const Slot> arguments) {
  Frame& entry = push_entry_frame(thread);
  std::copy(arguments.begin(), arguments.end(), entry.stack());
  return run_above(thread, entry, [&] { return invoke(thread, method, entry.stack()); });
}

Frame* Interpreter::expose(Frame& frame) {
  return expose_waiting_frame(frame);
}

// Hot code may count on losing what only a dead local holds, such as the head of a list that it is walking.
bool Interpreter::drop_dead_locals() {
  bool has_dropped = false;
  if (policy.drops_dead_locals) {
    runtime::ThreadList& threads = runtime::the_runtime().threads();
    threads.stop_the_world("DropDeadLocals", [&] {
      for (const auto& stopped : threads.all()) {
        has_dropped |= runtime::clear_dead_locals_of_hot_methods(stopped->top_frame);
      }
    });
  }
  return has_dropped;
}

void Interpreter::forget_the_dead(bool has_dead_classes) {
  interpreter::forget_the_dead(has_dead_classes);
  if (has_dead_classes) {
    ++stop_points_version;  // The stepped tier remembers the stop points of the last method by its address.
  }
}

const InterpreterOptions& Interpreter::options() {
  return static_cast<Interpreter&>(runtime::the_runtime().executor()).options_;
}

}  // namespace edenvm::interpreter
