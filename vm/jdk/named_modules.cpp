#include "vm/jdk/named_modules.hpp"

#include "runtime/runtime.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::jdk {

using runtime::Module;
using runtime::the_runtime;

Module& add_named_module(Module described, Object* object) {
  Module* module = &the_runtime().java_base();
  if (described.name == module->name) {
    module->version = described.version;
    module->location = described.location;
    bind_boot_module(*module, object);
  } else {
    runtime::ClassGroup& group = described.loader->group();
    module = &group.arena().make<Module>(std::move(described));
    module->object = group.add_root(object);
    module->loader->add_named_module(*module);
  }
  module_entry.set(object, module);
  return *module;
}

std::vector<Module*> named_modules() {
  std::vector<Module*> all;
  for (runtime::ClassLoader* loader : the_runtime().metaspace().loaders()) {
    const std::vector<Module*> some = loader->named_modules();
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace edenvm::vm::jdk
