// Keeps classes loaded for as long as it lives. C++ needs this only for a class that it holds across a
// collection and that no frame or object of its own thread holds, such as one from another thread's stack.
#pragma once

#include <map>

#include "runtime/classes/klass.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {

class KeptClasses {
 public:
  KeptClasses() = default;
  KeptClasses(const KeptClasses&) = delete;

  ~KeptClasses() {
    for (const auto& [group, root] : roots_) {
      the_runtime().global_roots().remove(root);
    }
  }

  void add(const Klass& klass) {
    if (klass.keeper != nullptr && !roots_.contains(klass.group)) {
      roots_[klass.group] = the_runtime().global_roots().add(*klass.keeper);
    }
  }

 private:
  std::map<const ClassGroup*, Object**> roots_;
};

}  // namespace edenvm::runtime
