// Loading constraints (JVMS 5.3.4): promises that two loaders mean the same class by a name.
#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/types.hpp"

namespace edenvm::runtime {

class LoaderConstraints {
 public:
  // Binds the two loaders for every class in a field or method descriptor. Returns the name of the first
  // class on which they already disagree, or an empty view.
  std::string_view impose(std::string_view descriptor, ClassLoader& first, ClassLoader& second);

  // Records `klass` in `loader` as ClassLoader::record does, unless that breaks a constraint: then null.
  Klass* record(ClassLoader& loader, Klass& klass);

 private:
  using Group = std::vector<ClassLoader*>;

  bool impose_on_class(std::string_view name, ClassLoader& first, ClassLoader& second);

  std::mutex mutex_;
  std::unordered_map<std::string, std::vector<Group>> groups_;  // By class name; disjoint.
};

}  // namespace edenvm::runtime
