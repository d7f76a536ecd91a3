#include "interpreter/tier_state.hpp"

#include "classfile/parser.hpp"
#include "interpreter/fast_tier/translation.hpp"

namespace edenvm::interpreter {

constinit std::mutex translator_mutex;

TierState::TierState(const Method& method)
    : profiles_(std::make_unique<ClassProfile[]>(method.info->code.bytecode.size() / kShortestProfiled + 1)) {
}

TierState::~TierState() = default;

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
