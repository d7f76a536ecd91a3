// The switch tier as a stepped VM runs it: the same code, with an observer that reports to a Watcher.
#pragma once

#include <atomic>

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

// The hooks of switch_tier/observer.hpp. They run on `thread`, concern its top frame, and may block.
class Watcher {
 public:
  // Always called at a method's start and at `new`.
  virtual void before_instruction(Thread& thread, bool is_method_start) = 0;
  virtual void resolved(Thread& thread, Klass& klass) = 0;
  virtual void initialized(Thread& thread, Klass& klass) = 0;
  virtual void pushed(Thread& thread, Object* object) = 0;
  // An instruction has raised the thread's pending exception, and no handler has been sought yet.
  virtual void raised(Thread& thread) = 0;

  std::atomic<bool> wants_every_instruction = false;

 protected:
  ~Watcher() = default;
};

// Null unless the VM is stepped. Set before boot, together with -XX:-UseFastTier: the threads that boot
// starts never leave the loop in which they began.
[[gnu::visibility("hidden")]] extern Watcher* watcher;

// As run_switch_tier.
void run_watched_tier(Thread& thread, Slot* top);

}  // namespace edenvm::interpreter
