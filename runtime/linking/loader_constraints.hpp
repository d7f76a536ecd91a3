// Loading constraints (JVMS 5.3.4): promises that two loaders mean the same class by a name.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/types.hpp"

namespace edenvm::runtime {

class LoaderConstraints {
 public:
  // Binds two loaders for every class in a field or method descriptor. Returns the first type on which they
  // already disagree, as Class.getName would spell it.
  std::optional<std::string> impose(std::string_view descriptor, ClassLoader& first, ClassLoader& second);

  // Records `klass` in `loader` as ClassLoader::record does. Throws LinkageError if that breaks a constraint.
  Klass& record(Thread& thread, ClassLoader& loader, Klass& klass);

  // While the world is stopped.
  void forget_unloaded_loaders();

 private:
  using Group = std::vector<ClassLoader*>;

  // The class that the group has agreed on, if any of its loaders has one.
  static Klass* class_in(const Group& group, std::string_view name);
  bool impose_on_class(std::string_view name, ClassLoader& first, ClassLoader& second);

  std::mutex mutex_;
  std::unordered_map<std::string, std::vector<Group>> groups_;  // By class name; disjoint.
};

// The constraints that resolving a member imposes (JVMS 5.4.3), and those of the methods that a class
// overrides or implements (JVMS 5.4.2). These throw LinkageError.
void constrain_loaders(Thread& thread, Klass& accessor, const Field& field);
void constrain_loaders(Thread& thread, Klass& accessor, const Method& method);
void constrain_loaders_of_overrides(Thread& thread, Klass& klass);

}  // namespace edenvm::runtime
