#include "vm/jdk/named_modules.hpp"

#include <mutex>

#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Module;
using runtime::the_runtime;

// A module belongs to its loader. This lists it for as long as it lives.
class ListedModule {
 public:
  explicit ListedModule(Module described) : module(std::move(described)) {
    const std::lock_guard lock(mutex);
    all().push_back(&module);
  }

  ~ListedModule() {
    const std::lock_guard lock(mutex);
    std::erase(all(), &module);
  }

  static std::vector<Module*>& all() {
    static auto* modules = new std::vector<Module*>{&the_runtime().java_base()};
    return *modules;
  }

  static inline std::mutex mutex;
  Module module;
};

}  // namespace

Module& add_named_module(Module described, Object* object) {
  Module* module = &the_runtime().java_base();
  if (described.name == module->name) {
    module->version = described.version;
    module->location = described.location;
    bind_boot_module(*module, object);
  } else {
    runtime::MetadataArena& arena = described.loader->arena();
    module = &arena.make<ListedModule>(std::move(described)).module;
    module->object = arena.add_root(object);
  }
  module_entry.set(object, module);
  return *module;
}

std::vector<Module*> named_modules() {
  const std::lock_guard lock(ListedModule::mutex);
  return ListedModule::all();
}

}  // namespace edenvm::vm::jdk
