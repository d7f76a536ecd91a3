#include "vm/jdk/named_modules.hpp"

#include <deque>
#include <mutex>

#include "runtime/runtime.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Module;
using runtime::the_runtime;

constinit std::mutex mutex;

std::deque<Module>& all_but_java_base() {
  static auto* modules = new std::deque<Module>;
  return *modules;
}

}  // namespace

Module& add_named_module(Module described, Object* object) {
  Module* module = &the_runtime().java_base();
  if (described.name == module->name) {
    module->version = described.version;
    module->location = described.location;
    bind_boot_module(*module, object);
  } else {
    const std::lock_guard lock(mutex);
    module = &all_but_java_base().emplace_back(std::move(described));
    module->object = the_runtime().global_roots().add(object);
  }
  module_entry.set(object, module);
  return *module;
}

std::vector<Module*> named_modules() {
  std::vector<Module*> modules{&the_runtime().java_base()};
  const std::lock_guard lock(mutex);
  for (Module& module : all_but_java_base()) {
    modules.push_back(&module);
  }
  return modules;
}

}  // namespace edenvm::vm::jdk
