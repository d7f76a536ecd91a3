// Class-hierarchy analysis: tells whether a virtual call can run only one method, among the classes that have
// been loaded so far. Fast code makes such a call without looking at the receiver's class.
#pragma once

#include <map>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "runtime/types.hpp"

namespace edenvm::runtime {

// That all subclasses of one class select the same method as `witness`, which is one of them.
struct SoleTarget {
  Klass* witness = nullptr;  // Null if they do not, or no longer do.
};

class ClassHierarchy {
 public:
  // Until this is called no class is remembered. `on_change` runs while the world is stopped, when a new
  // class has cleared a witness.
  void start(void (*on_change)()) { on_change_ = on_change; }

  // Before the class is published. May collect.
  void add(Klass& klass);

  // For a call of `resolved` on a `referenced`, which is no interface. The answer stays at its address until
  // its witness or `referenced` is unloaded.
  const SoleTarget& sole_target(Klass& referenced, Method& resolved);

  // While the world is stopped.
  void forget_unloading_classes();

 private:
  struct Node {
    std::vector<Klass*> subclasses;         // The direct ones.
    std::map<Method*, SoleTarget> answers;  // By the resolved method.
  };

  Klass* find_witness(Klass& referenced, Method& resolved);
  std::vector<SoleTarget*> contradicted_by(Klass& klass);

  void (*on_change_)() = nullptr;
  std::mutex mutex_;
  std::unordered_map<const Klass*, Node> nodes_;
};

ClassHierarchy& class_hierarchy();

}  // namespace edenvm::runtime
