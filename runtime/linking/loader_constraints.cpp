#include "runtime/linking/loader_constraints.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

bool contains(const std::vector<ClassLoader*>& group, const ClassLoader& loader) {
  return std::find(group.begin(), group.end(), &loader) != group.end();
}

// Calls `visit` with each class that a descriptor names, and with its type there, which may be an array,
// until that returns true. Only the JDK can define java.*, and it defines each name once, so those are left
// out.
template <class Visit>
bool any_constrained_class(std::string_view descriptor, Visit visit) {
  for (size_t start = descriptor.find('L'); start != std::string_view::npos;) {
    const size_t end = descriptor.find(';', start);
    const std::string_view name = descriptor.substr(start + 1, end - start - 1);
    const size_t first_bracket = descriptor.substr(0, start).find_last_not_of('[') + 1;
    const std::string_view type =
        first_bracket == start ? name : descriptor.substr(first_bracket, end + 1 - first_bracket);
    if (!name.starts_with("java/") && visit(name, type)) {
      return true;
    }
    start = descriptor.find('L', end);
  }
  return false;
}

bool may_be_constrained(const Method& method) {
  return any_constrained_class(method.descriptor, [](std::string_view, std::string_view) { return true; });
}

std::optional<std::string> disagreement(std::string_view descriptor, Klass& first, Klass& second) {
  return the_runtime().loader_constraints().impose(descriptor, *first.loader, *second.loader);
}

const std::string& loader_name(const Klass& klass) {
  return klass.loader->traits().name;
}

std::string describe_both(Klass& first, Klass& second) {
  return describe_origin(first, /*with_parent=*/true) + "; " + describe_origin(second, /*with_parent=*/true);
}

void constrain_override(Thread& thread, Method& method, Klass& super) {
  Klass& klass = *method.owner;
  const Method* overridden = super.find_method(method.name, method.descriptor);
  if (overridden == nullptr || !overridden->is_dispatched() || !can_override(method, *overridden)) {
    return;
  }
  if (const auto type = disagreement(method.descriptor, klass, super)) {
    throw_java(
        thread, errors::kLinkage,
        "loader constraint violation for class {0}: when selecting overriding method '{1}' the class loader "
        "{2} "
        "of the selected method's type {0}, and the class loader {3} for its super type {4} have different "
        "Class objects for the type {5} used in the signature ({6})",
        klass.external_name(), method.external_name(), loader_name(klass), loader_name(super),
        super.external_name(), *type, describe_both(klass, super));
  }
}

void constrain_implementation(Thread& thread, Klass& klass, Method& declared) {
  Klass& interface = *declared.owner;
  const Method* selected = lookup_method(klass, declared.name, declared.descriptor);
  if (selected == nullptr || selected->is_abstract()) {
    return;
  }
  Klass& owner = *selected->owner;
  if (const auto type = disagreement(declared.descriptor, owner, interface)) {
    throw_java(
        thread, errors::kLinkage,
        "loader constraint violation in interface itable initialization for class {}: when selecting method "
        "'{}' the class loader {} for super interface {}, and the class loader {} of the selected method's "
        "{}, "
        "{} have different Class objects for the type {} used in the signature ({})",
        klass.external_name(), declared.external_name(), loader_name(interface), interface.external_name(),
        loader_name(owner), describe_kind(owner), owner.external_name(), *type,
        describe_both(interface, owner));
  }
}

}  // namespace

void constrain_loaders(Thread& thread, Klass& accessor, const Field& field) {
  Klass& owner = *field.owner;
  if (const auto type = disagreement(field.descriptor, accessor, owner)) {
    throw_java(
        thread, errors::kLinkage,
        "loader constraint violation: when resolving field \"{0}\" of type {1}, the class loader {2} of the "
        "current class, {3}, and the class loader {4} for the field's defining {5}, {6}, have different "
        "Class "
        "objects for type {1} ({7})",
        field.name, *type, loader_name(accessor), accessor.external_name(), loader_name(owner),
        describe_kind(owner), owner.external_name(), describe_both(accessor, owner));
  }
}

void constrain_loaders(Thread& thread, Klass& accessor, const Method& method) {
  Klass& owner = *method.owner;
  if (const auto type = disagreement(method.descriptor, accessor, owner)) {
    throw_java(
        thread, errors::kLinkage,
        "loader constraint violation: when resolving {}method '{}' the class loader {} of the current class, "
        "{}, and the class loader {} for the method's defining class, {}, have different Class objects for "
        "the "
        "type {} used in the signature ({})",
        owner.is_interface() ? "interface " : "", method.external_name(), loader_name(accessor),
        accessor.external_name(), loader_name(owner), owner.external_name(), *type,
        describe_both(accessor, owner));
  }
}

void constrain_loaders_of_overrides(Thread& thread, Klass& klass) {
  bool has_foreign_code = false;
  for (Klass* super = klass.super; super != nullptr; super = super->super) {
    if (super->loader == klass.loader) {
      continue;
    }
    has_foreign_code |= !super->loader->is_boot();
    for (Method& method : klass.methods) {
      if (!method.is_constructor() && may_be_constrained(method)) {
        constrain_override(thread, method, *super);
      }
    }
  }
  for (const InterfaceTable& table : klass.all_interfaces) {
    if (klass.is_interface() || (table.interface->loader == klass.loader && !has_foreign_code)) {
      continue;
    }
    for (Method& declared : table.interface->methods) {
      if (declared.is_dispatched() && may_be_constrained(declared)) {
        constrain_implementation(thread, klass, declared);
      }
    }
  }
}

std::optional<std::string> LoaderConstraints::impose(std::string_view descriptor, ClassLoader& first,
                                                     ClassLoader& second) {
  std::optional<std::string> disputed;
  if (&first != &second) {
    any_constrained_class(descriptor, [&](std::string_view name, std::string_view type) {
      if (!impose_on_class(name, first, second)) {
        disputed = classfile::to_external_name(type);
      }
      return disputed.has_value();
    });
  }
  return disputed;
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

void LoaderConstraints::forget_unloaded_loaders() {
  for (auto& [name, groups] : groups_) {
    for (Group& group : groups) {
      std::erase_if(group, [](ClassLoader* loader) { return loader->group().is_dead; });
    }
    std::erase_if(groups, [](const Group& group) { return group.size() < 2; });
  }
  std::erase_if(groups_, [](const auto& entry) { return entry.second.empty(); });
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
