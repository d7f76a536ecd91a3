// When a method moves to the fast tier, and what the switch tier learns about it until then.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "classfile/bytecode/control_flow.hpp"
#include "heap/allocation/request.hpp"
#include "interpreter/class_profile.hpp"
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Translation;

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

  ClassProfile& profile_at(Bci bci) { return profiles_[bci / kShortestProfiled]; }

  // For the translator, which runs under a lock. Null if the bytecode is malformed.
  const MethodShape* shape(const Method& method);

  std::atomic<Translation*> translation = nullptr;  // The newest.
  std::atomic<bool> is_untranslatable = false;

 private:
  static constexpr Bci kShortestProfiled = 3;  // Bytes of an instruction.

  explicit TierState(const Method& method);

  std::unique_ptr<ClassProfile[]> profiles_;
  std::unique_ptr<MethodShape> shape_;
};

// Most methods run only a few times, and are spared the memory of a profile.
[[gnu::visibility("hidden")]] extern size_t profiling_heat;

inline bool is_profiled(const Method& method) {
  return method.heat.load(std::memory_order_relaxed) >= profiling_heat;
}

// If set, the switch tier decides which sites allocate in frames, and does so itself. Otherwise that is left
// to the fast tier, and begins whenever a method is translated. A repeatable run cannot have that: how fast
// eden fills decides where threads switch.
[[gnu::visibility("hidden")]] extern bool switch_tier_judges_sites;

// For the instruction that the top frame is running. Null if the object needs the heap.
Object* try_allocate_in_frame(Thread& thread, Klass& klass, int32_t length = heap::Request::kNotAnArray);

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
