#include "runtime/linking/loader_constraints.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/access.hpp"

namespace edenvm::runtime {
namespace {

bool contains(const std::vector<ClassLoader*>& group, const ClassLoader& loader) {
  return std::find(group.begin(), group.end(), &loader) != group.end();
}

}  // namespace

void LoaderConstraints::impose(Thread& thread, Klass& user, Klass& owner, std::string_view member,
                               std::string_view descriptor) {
  if (user.loader == owner.loader) {
    return;
  }
  for (size_t start = descriptor.find('L'); start != std::string_view::npos;) {
    const size_t end = descriptor.find(';', start);
    const std::string_view name = descriptor.substr(start + 1, end - start - 1);
    // Only the JDK can define java.*, and it defines each name once.
    if (!name.starts_with("java/") && !impose_on_class(name, *user.loader, *owner.loader)) {
      throw_java(thread, errors::kLinkage,
                 "loader constraint violation: when linking {}.{}, the class loader {} of {} and the class "
                 "loader {} of {} have different Class objects for the type {} used in the signature ({})",
                 owner.external_name(), member, user.loader->traits().name, user.external_name(),
                 owner.loader->traits().name, owner.external_name(), classfile::to_external_name(name),
                 describe_origins(user, owner));
    }
    start = descriptor.find('L', end);
  }
}

Klass& LoaderConstraints::record(Thread& thread, ClassLoader& loader, Klass& klass) {
  Klass* agreed = nullptr;
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = groups_.find(klass.name); found != groups_.end()) {
      for (const Group& group : found->second) {
        agreed = contains(group, loader) ? class_in(group, klass.name) : agreed;
      }
    }
    if (agreed == nullptr || agreed == &klass || loader.find(klass.name) != nullptr) {
      return loader.record(klass);
    }
  }
  throw_java(
      thread, errors::kLinkage,
      "loader constraint violation: loader {} wants to load {} {}. A different {} with the same name was "
      "previously loaded by {}. ({})",
      loader.traits().name, describe_kind(klass), klass.external_name(), describe_kind(*agreed),
      agreed->loader->traits().name, describe_origin(*agreed, /*with_parent=*/true));
}

Klass* LoaderConstraints::class_in(const Group& group, std::string_view name) {
  for (ClassLoader* loader : group) {
    if (Klass* klass = loader->find(name)) {
      return klass;
    }
  }
  return nullptr;
}

bool LoaderConstraints::impose_on_class(std::string_view name, ClassLoader& first, ClassLoader& second) {
  const std::lock_guard lock(mutex_);
  std::vector<Group>& groups = groups_[std::string(name)];
  const auto index_of_group = [&](ClassLoader& loader) {
    for (size_t index = 0; index < groups.size(); ++index) {
      if (contains(groups[index], loader)) {
        return index;
      }
    }
    groups.push_back({&loader});
    return groups.size() - 1;
  };
  const size_t kept = index_of_group(first);
  const size_t merged = index_of_group(second);
  if (kept == merged) {
    return true;
  }
  const Klass* first_class = class_in(groups[kept], name);
  const Klass* second_class = class_in(groups[merged], name);
  if (first_class != nullptr && second_class != nullptr && first_class != second_class) {
    return false;
  }
  groups[kept].insert(groups[kept].end(), groups[merged].begin(), groups[merged].end());
  groups.erase(groups.begin() + static_cast<ptrdiff_t>(merged));
  return true;
}

}  // namespace edenvm::runtime
