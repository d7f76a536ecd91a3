#include "runtime/linking/class_hierarchy.hpp"

#include "runtime/linking/dispatch.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::runtime {
namespace {

// A larger hierarchy takes long to search, and is the likeliest to grow.
constexpr size_t kMostSubclasses = 200;

bool select_alike(Klass& one, Klass& other, Method& resolved) {
  return foresee_selection(one, resolved.newest()) == foresee_selection(other, resolved.newest());
}

}  // namespace

ClassHierarchy& class_hierarchy() {
  static auto* hierarchy = new ClassHierarchy();  // Threads may outlive main.
  return *hierarchy;
}

// An answer changes only while the world is stopped. So no thread can get past here with a class that
// contradicts one, until the code that relies on it is gone.
void ClassHierarchy::add(Klass& klass) {
  if (on_change_ == nullptr || klass.super == nullptr || klass.is_interface()) {
    return;
  }
  std::unique_lock lock(mutex_);
  nodes_[klass.super].subclasses.push_back(&klass);
  if (contradicted_by(klass).empty()) {
    return;
  }
  lock.unlock();
  the_runtime().threads().stop_the_world("Deoptimize", [&] {
    for (SoleTarget* answer : contradicted_by(klass)) {
      answer->witness = nullptr;
    }
    on_change_();
  });
}

std::vector<SoleTarget*> ClassHierarchy::contradicted_by(Klass& klass) {
  std::vector<SoleTarget*> contradicted;
  for (const Klass* super = klass.super; super != nullptr && !klass.is_abstract(); super = super->super) {
    for (auto& [resolved, answer] : nodes_[super].answers) {
      if (answer.witness != nullptr && !select_alike(klass, *answer.witness, *resolved)) {
        contradicted.push_back(&answer);
      }
    }
  }
  return contradicted;
}

const SoleTarget& ClassHierarchy::sole_target(Klass& referenced, Method& resolved) {
  const std::lock_guard lock(mutex_);
  const auto [answer, is_new] = nodes_[&referenced].answers.try_emplace(&resolved);
  // Arrays extend Object without being listed.
  if (is_new && on_change_ != nullptr && referenced.super != nullptr && !referenced.is_array()) {
    answer->second.witness = find_witness(referenced, resolved);
  }
  return answer->second;
}

Klass* ClassHierarchy::find_witness(Klass& referenced, Method& resolved) {
  Klass* witness = nullptr;
  std::vector<Klass*> family = {&referenced};
  for (size_t index = 0; index < family.size(); ++index) {
    Klass& klass = *family[index];
    if (!klass.is_abstract()) {
      witness = witness != nullptr ? witness : &klass;
      if (!select_alike(klass, *witness, resolved)) {
        return nullptr;
      }
    }
    if (const auto node = nodes_.find(&klass); node != nodes_.end()) {
      family.insert(family.end(), node->second.subclasses.begin(), node->second.subclasses.end());
    }
    if (family.size() > kMostSubclasses) {
      return nullptr;
    }
  }
  return witness;
}

void ClassHierarchy::forget_unloading_classes() {
  std::erase_if(nodes_, [](const auto& entry) { return entry.first->is_unloading(); });
  for (auto& [klass, node] : nodes_) {
    std::erase_if(node.subclasses, [](const Klass* subclass) { return subclass->is_unloading(); });
    std::erase_if(node.answers, [](const auto& entry) {
      return entry.second.witness != nullptr && entry.second.witness->is_unloading();
    });
  }
}

}  // namespace edenvm::runtime
