#include "interpreter/switch_tier/switch_tier.hpp"

#include "interpreter/switch_tier/instructions.hpp"

namespace edenvm::interpreter {

void run_switch_tier(Thread& thread, Slot* top) {
  run_instructions(thread, top, heap::NoSubscribers());
}

}  // namespace edenvm::interpreter
