#include "runtime/classes/class_loader.hpp"

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

ClassLoader::ClassLoader(Object* object, Traits traits)
    : group_(!traits.is_permanent),
      object_(group_.is_unloadable() ? group_.keeper() : group_.add_root(object)),
      is_boot_(object == nullptr),
      traits_(std::move(traits)) {
  *object_ = object;
  unnamed_module_.loader = this;
}

void ClassLoader::add_named_module(Module& module) {
  const std::lock_guard lock(mutex_);
  named_modules_.push_back(&module);
}

std::vector<Module*> ClassLoader::named_modules() {
  const std::lock_guard lock(mutex_);
  return named_modules_;
}

Klass* ClassLoader::find(std::string_view name) {
  const std::lock_guard lock(mutex_);
  const auto found = classes_.find(name);
  return found == classes_.end() ? nullptr : found->second;
}

Klass& ClassLoader::record(Klass& klass) {
  const std::lock_guard lock(mutex_);
  Klass& recorded = *classes_.try_emplace(klass.name, &klass).first->second;
  group_.depend_on(recorded);
  return recorded;
}

std::vector<Klass*> ClassLoader::classes() {
  const std::lock_guard lock(mutex_);
  std::vector<Klass*> all;
  all.reserve(classes_.size());
  for (const auto& [name, klass] : classes_) {
    all.push_back(klass);
  }
  return all;
}

Package* ClassLoader::find_package(std::string_view name) {
  const std::lock_guard lock(mutex_);
  const auto found = packages_.find(name);
  return found == packages_.end() ? nullptr : found->second.get();
}

Package& ClassLoader::package(std::string_view name, Module& module) {
  const std::lock_guard lock(mutex_);
  if (const auto found = packages_.find(name); found != packages_.end()) {
    return *found->second;
  }
  auto package = std::make_unique<Package>();
  package->name = name;
  package->module = &module;
  const std::string_view key = package->name;
  return *packages_.emplace(key, std::move(package)).first->second;
}

std::vector<Package*> ClassLoader::packages() {
  const std::lock_guard lock(mutex_);
  std::vector<Package*> all;
  all.reserve(packages_.size());
  for (const auto& [name, package] : packages_) {
    all.push_back(package.get());
  }
  return all;
}

}  // namespace edenvm::runtime
