// All that the interpreter keeps about one method: its profile, its translations and what those refer to.
#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "interpreter/class_profile.hpp"
#include "interpreter/method_shape.hpp"
#include "interpreter/tier_policy.hpp"
#include "runtime/classes/method.hpp"

namespace edenvm::interpreter {

struct Translation;

// Translating neither collects nor blocks, so a running thread may wait for this.
[[gnu::visibility("hidden")]] extern std::mutex translator_mutex;

class TierState final : public runtime::Owned {
 public:
  // Made at first use.
  static TierState& of(Method& method) { return method.tier_state.get<TierState>(method); }

  // While no other thread runs.
  static std::vector<TierState*> all();

  explicit TierState(Method& method);
  ~TierState() override;

  Method& method() const { return method_; }
  std::span<ClassProfile> profiles() { return profiles_; }
  ClassProfile& profile_at(Bci bci) { return profiles_[bci / kShortestProfiled]; }
  // See record_arrival.
  std::atomic<bool>& has_arrived_at(Bci bci) { return arrivals_[bci]; }

  std::atomic<Translation*> translation = nullptr;  // The newest.
  std::atomic<bool> is_untranslatable = false;

  runtime::Attachment stop_points;  // See stepper/stop_points.hpp.

  // The rest needs translator_mutex.

  // Null if the bytecode is malformed.
  const MethodShape* shape(const Method& method);

  std::vector<std::unique_ptr<Translation>> translations;  // Frames may still be running the older ones.
  runtime::Attachment known_objects;                       // See fast_tier/translator/known_objects.hpp.
  runtime::Attachment frame_plan;                          // See escape/frame_plan.hpp.

 private:
  static constexpr Bci kShortestProfiled = 3;  // Bytes of an instruction.

  Method& method_;
  std::list<TierState*>::iterator place_among_all_;
  std::vector<ClassProfile> profiles_;
  std::vector<std::atomic<bool>> arrivals_;
  std::unique_ptr<MethodShape> shape_;
};

inline bool is_profiled(const Method& method) {
  return method.heat.load(std::memory_order_relaxed) >= policy.profiling_heat;
}

// Whether its profile tells which blocks run.
inline bool has_full_profile(const Method& method) {
  return method.heat.load(std::memory_order_relaxed) / 2 >= policy.profiling_heat;
}

// Control has come to `bci` by a jump, by a branch whether taken or not, or by an exception.
void record_arrival(Method& method, Bci bci);

inline void note_arrival(Method& method, Bci bci) {
  if (is_profiled(method)) {
    record_arrival(method, bci);
  }
}

}  // namespace edenvm::interpreter
