#include "interpreter/tier_state.hpp"

#include "classfile/parser.hpp"
#include "interpreter/fast_tier/translation.hpp"

namespace edenvm::interpreter {
namespace {

constinit std::mutex list_mutex;

std::list<TierState*>& all_states() {
  static auto* states = new std::list<TierState*>();  // Threads may outlive main.
  return *states;
}

}  // namespace

constinit std::mutex translator_mutex;

std::vector<TierState*> TierState::all() {
  const std::lock_guard lock(list_mutex);
  return {all_states().begin(), all_states().end()};
}

TierState::TierState(Method& method)
    : method_(method),
      profiles_(method.info->code.bytecode.size() / kShortestProfiled + 1),
      arrivals_(method.info->code.bytecode.size() + 1) {
  const std::lock_guard lock(list_mutex);
  place_among_all_ = all_states().insert(all_states().end(), this);
}

TierState::~TierState() {
  const std::lock_guard lock(list_mutex);
  all_states().erase(place_among_all_);
}

void record_arrival(Method& method, Bci bci) {
  std::atomic<bool>& has_arrived = TierState::of(method).has_arrived_at(bci);
  if (!has_arrived.load(std::memory_order_relaxed)) {
    has_arrived.store(true, std::memory_order_relaxed);
  }
}

const MethodShape* TierState::shape(const Method& method) {
  try {
    if (shape_ == nullptr) {
      shape_ = std::make_unique<MethodShape>(method);
    }
    return shape_.get();
  } catch (const classfile::FormatError&) {
    return nullptr;
  }
}

}  // namespace edenvm::interpreter
