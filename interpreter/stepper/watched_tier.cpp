#include "interpreter/stepper/watched_tier.hpp"

#include "interpreter/switch_tier/instructions.hpp"

namespace edenvm::interpreter {
namespace {

class ReportingObserver {
 public:
  explicit ReportingObserver(Thread& thread) : thread_(thread) {}

  void before_instruction(Opcode opcode) {
    // A loop may begin at offset 0 too, but is reached from the same frame.
    const Frame* frame = thread_.top_frame;
    const bool is_method_start = frame->position == 0 && frame != previous_frame_;
    previous_frame_ = frame;
    if (is_method_start || opcode == Opcode::kNew ||
        watcher->wants_every_instruction.load(std::memory_order_relaxed)) {
      watcher->before_instruction(thread_, is_method_start);
    }
  }

  void resolved(Klass& klass) { watcher->resolved(thread_, klass); }
  void initialized(Klass& klass) { watcher->initialized(thread_, klass); }
  void pushed(Object* object) { watcher->pushed(thread_, object); }

 private:
  Thread& thread_;
  const Frame* previous_frame_ = nullptr;
};

}  // namespace

constinit Watcher* watcher = nullptr;

void run_watched_tier(Thread& thread, Slot* top) {
  try {
    run_instructions(thread, top, ReportingObserver(thread));
  } catch (const runtime::JavaException&) {
    watcher->raised(thread);
    throw;
  }
}

}  // namespace edenvm::interpreter
