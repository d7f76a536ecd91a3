#include "interpreter/stepper/stepped_tier.hpp"

#include <utility>

#include "interpreter/stepper/stop_points.hpp"
#include "interpreter/switch_tier/instructions.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::Observer;

// The runtime's observers, spared the instructions at which they cannot want to stop.
class SteppingObservers {
 public:
  explicit SteppingObservers(Thread& thread) : thread_(thread) {}

  void tell(auto hook, auto&&... facts) const { runtime::the_runtime().observers().tell(hook, facts...); }

  [[gnu::always_inline]] void before_instruction(const Frame& frame, Opcode opcode) {
    if (frame.method != method_ || version_ != stop_points_version.load(std::memory_order_relaxed))
        [[unlikely]] {
      look_up(*frame.method);
    }
    const Opcode previous = std::exchange(previous_opcode_, opcode);
    const Frame* previous_frame = std::exchange(previous_frame_, &frame);
    if (&frame <= thread_.stepped_up_to || (points_ != nullptr && (*points_)[frame.position])) [[unlikely]] {
      // A loop may begin at offset 0 too, but is reached by a jump in the same frame.
      const bool is_method_start = frame.position == 0 && !(previous_frame == &frame && may_jump(previous));
      tell(&Observer::before_instruction, thread_, is_method_start);
    }
  }

 private:
  static bool may_jump(Opcode opcode) {
    return (opcode >= Opcode::kIfeq && opcode <= Opcode::kLookupswitch) || opcode >= Opcode::kIfnull;
  }

  [[gnu::noinline]] void look_up(Method& method) {
    method_ = &method;
    version_ = stop_points_version;
    const std::vector<bool>& points = stop_points_of(method);
    points_ = points.empty() ? nullptr : &points;
  }

  Thread& thread_;
  const Method* method_ = nullptr;
  uint32_t version_ = 0;
  const std::vector<bool>* points_ = nullptr;
  const Frame* previous_frame_ = nullptr;
  Opcode previous_opcode_ = Opcode::kNop;
};

}  // namespace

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
