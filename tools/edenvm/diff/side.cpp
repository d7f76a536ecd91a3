#include "tools/edenvm/diff/side.hpp"

namespace edenvm::tools::diff {

void Side::read_rest() {
  while (!has_ended_) {
    next();
  }
}

uint32_t Side::intern(std::string name) {
  return vocabulary_.try_emplace(std::move(name), vocabulary_.size()).first->second;
}

uint32_t Side::learn(trace::ClassId klass) {
  while (class_keys_.size() <= index_of(klass)) {
    class_keys_.push_back(intern(report::comparable_name(scan.definitions().classes[class_keys_.size()])));
  }
  return class_keys_.back();
}

uint32_t Side::learn(trace::MethodId method) {
  while (method_keys_.size() <= index_of(method)) {
    const auto next = static_cast<trace::MethodId>(method_keys_.size());
    method_keys_.push_back(intern(report::comparable_name(report::method_name(scan.definitions(), next))));
  }
  return method_keys_.back();
}

}  // namespace edenvm::tools::diff
