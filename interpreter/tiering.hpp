// When a method moves to the fast tier, and what the switch tier learns about it until then.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "classfile/bytecode/control_flow.hpp"
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Translation;

// Remembers a value for as long as it is the only one seen. Threads may lose each other's updates; fast code
// checks whatever it assumes.
template <class T>
class Unanimous {
 public:
  void record(T& value) {
    T* seen = seen_.load(std::memory_order_relaxed);
    if (seen != &value && seen != many()) {
      seen_.store(seen == nullptr ? &value : many(), std::memory_order_release);
    }
  }

  // Null if there was none, or more than one.
  T* only() const {
    T* seen = seen_.load(std::memory_order_acquire);
    return seen == many() ? nullptr : seen;
  }

 private:
  static T* many() { return reinterpret_cast<T*>(1); }

  std::atomic<T*> seen_ = nullptr;
};

// What one call site has seen in the switch tier.
struct CallProfile {
  Unanimous<Klass> receiver;
  Unanimous<Method> target;
};

// What the translator knows of a method's bytecode.
struct MethodShape {
  explicit MethodShape(const Method& method);

  classfile::ControlFlow flow;
  std::vector<bool> assigns_local;
  std::vector<bool> is_jump_target;  // By block: control can arrive other than by falling in.
  bool uses_monitors = false;
  bool has_loop = false;
  bool has_subroutine = false;
};

class TierState {
 public:
  // Made at first use.
  static TierState& of(Method& method);

  CallProfile& profile_at(Bci bci) { return profiles_[bci / kShortestCall]; }

  // For the translator, which runs under a lock. Null if the bytecode is malformed.
  const MethodShape* shape(const Method& method);

  std::atomic<Translation*> translation = nullptr;  // The newest.
  std::atomic<bool> is_untranslatable = false;

 private:
  static constexpr Bci kShortestCall = 3;

  explicit TierState(const Method& method);

  std::unique_ptr<CallProfile[]> profiles_;
  std::unique_ptr<MethodShape> shape_;
};

// Counts a call or a turn of a loop, and translates the method once it is hot.
void warm(Method& method);

// These two take and give the top of the operand stack, as frames.hpp describes. The top frame is at the
// start of a basic block; if its method has been translated, it runs in the fast tier until that needs help.
Slot* enter_fast_tier_if_translated(Thread& thread, Slot* top);
// The same after `warm`.
Slot* count_and_enter_fast_tier(Thread& thread, Slot* top);

// Fast code gave up on something that a new translation may do better: an entry that was not resolved yet, or
// a receiver of an unexpected class.
void note_stale_code(Translation& translation);

}  // namespace edenvm::interpreter
