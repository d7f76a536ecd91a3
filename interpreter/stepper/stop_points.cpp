#include "interpreter/stepper/stop_points.hpp"

#include <mutex>

#include "interpreter/interpreter.hpp"
#include "interpreter/invalidation.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {
namespace {

struct StopPoints : runtime::Owned {
  std::atomic<uint32_t> version = 0;
  std::vector<bool> by_bci;
};

constinit std::mutex asking_mutex;

void ask_observers(Method& method, StopPoints& known) {
  const std::lock_guard lock(asking_mutex);
  if (known.version == stop_points_version) {
    return;  // Another thread has asked meanwhile.
  }
  std::vector<Bci> points;
  runtime::the_runtime().observers().tell(&runtime::Observer::stop_points_needed, method, points);
  known.by_bci.assign(points.empty() ? 0 : method.info->code.bytecode.size(), false);
  for (const Bci bci : points) {
    known.by_bci[bci] = true;
  }
  known.version = stop_points_version.load();
}

}  // namespace

constinit std::atomic<uint32_t> stop_points_version = 1;

const std::vector<bool>& stop_points_of(Method& method) {
  auto& known = TierState::of(method).stop_points.get<StopPoints>();
  if (known.version != stop_points_version) {
    ask_observers(method, known);
  }
  return known.by_bci;
}

bool has_stop_points(Method& method) {
  return Interpreter::options().is_stepped && !stop_points_of(method).empty();
}

void forget_stop_points() {
  ++stop_points_version;
  invalidate_all_translations();
}

}  // namespace edenvm::interpreter
