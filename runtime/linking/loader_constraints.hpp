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
  // Binds the loaders of two classes that share a member, for every class in its descriptor. Throws
  // LinkageError if they already disagree about one.
  void impose(Thread& thread, Klass& user, Klass& owner, std::string_view member,
              std::string_view descriptor);

  // Records `klass` in `loader` as ClassLoader::record does. Throws LinkageError if that breaks a constraint.
  Klass& record(Thread& thread, ClassLoader& loader, Klass& klass);

 private:
  using Group = std::vector<ClassLoader*>;

  // The class that the group has agreed on, if any of its loaders has one.
  static Klass* class_in(const Group& group, std::string_view name);
  bool impose_on_class(std::string_view name, ClassLoader& first, ClassLoader& second);

  std::mutex mutex_;
  std::unordered_map<std::string, std::vector<Group>> groups_;  // By class name; disjoint.
};

}  // namespace edenvm::runtime
