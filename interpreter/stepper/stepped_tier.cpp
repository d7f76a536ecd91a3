#include "interpreter/stepper/stepped_tier.hpp"

#include "interpreter/switch_tier/instructions.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::Observer;

// The runtime's observers, spared the instructions at which they cannot want to stop.
class SteppingObservers {
 public:
  explicit SteppingObservers(Thread& thread) : thread_(thread) {}

  void tell(auto hook, auto&&... facts) const { runtime::the_runtime().observers().tell(hook, facts...); }

  void before_instruction(Opcode opcode) {
    // A loop may begin at offset 0 too, but is reached from the same frame.
    const Frame* frame = thread_.top_frame;
    const bool is_method_start = frame->position == 0 && frame != previous_frame_;
    previous_frame_ = frame;
    if (is_method_start || opcode == Opcode::kNew ||
        reports_every_instruction.load(std::memory_order_relaxed)) {
      tell(&Observer::before_instruction, thread_, is_method_start);
    }
  }

 private:
  Thread& thread_;
  const Frame* previous_frame_ = nullptr;
};

}  // namespace

constinit std::atomic<bool> reports_every_instruction = false;

void run_stepped_tier(Thread& thread, Slot* top) {
  SteppingObservers observers(thread);
  try {
    run_instructions(thread, top, observers);
  } catch (const runtime::JavaException&) {
    observers.tell(&Observer::raised, thread);
    throw;
  }
}

}  // namespace edenvm::interpreter
