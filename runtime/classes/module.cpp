#include "runtime/classes/module.hpp"

#include <algorithm>
#include <mutex>

#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

// Guards every list of modules. They change rarely, and are read only when a class is resolved.
constinit std::mutex module_lists_mutex;

void add_to(std::vector<const Module*>& list, const Module* module) {
  const std::lock_guard lock(module_lists_mutex);
  if (std::find(list.begin(), list.end(), module) == list.end()) {
    list.push_back(module);
  }
}

bool includes(const std::vector<const Module*>& list, const Module& module) {
  const std::lock_guard lock(module_lists_mutex);
  return std::any_of(list.begin(), list.end(), [&](const Module* listed) {
    return listed == &module || (listed == nullptr && !module.is_named());
  });
}

}  // namespace

void Module::add_reads(const Module* other) {
  add_to(read_modules, other);
}

bool Module::reads(const Module& other) const {
  return !is_named() || &other == this || &other == &the_runtime().java_base() ||
         includes(read_modules, other);
}

void Package::export_to(const Module* other) {
  add_to(exported_to, other);
}

bool Package::is_exported_to(const Module& other) const {
  return !module->is_named() || module->is_open || exported_to_all || &other == module ||
         includes(exported_to, other);
}

void forget_unloaded_modules(ClassLoader& loader) {
  const auto is_dead = [](const Module* module) {
    return module != nullptr && module->loader->group().is_dead;
  };
  for (Module* module : loader.named_modules()) {
    std::erase_if(module->read_modules, is_dead);
  }
  for (Package* package : loader.packages()) {
    std::erase_if(package->exported_to, is_dead);
  }
}

std::string_view package_name_of(std::string_view class_name) {
  const size_t slash = class_name.rfind('/');
  return class_name.substr(0, slash == std::string_view::npos ? 0 : slash);
}

}  // namespace edenvm::runtime
