#include "vm/jdk/mirrors.hpp"

#include <mutex>

#include "runtime/runtime.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass class_class("java/lang/Class");
constinit JdkClass class_loader_class("java/lang/ClassLoader");
constinit JdkClass module_class("java/lang/Module");

EDENVM_JDK_MEMBER JdkField<Klass*> mirror_klass(class_class, "vmKlass");
EDENVM_JDK_MEMBER JdkField<Object*> mirror_module(class_class, "module");
EDENVM_JDK_MEMBER JdkField<Object*> mirror_protection_domain(class_class, "vmProtectionDomain");
EDENVM_JDK_MEMBER JdkField<Object*> mirror_signers(class_class, "vmSigners");
EDENVM_JDK_MEMBER JdkField<Object*> mirror_class_data(class_class, "classData");
EDENVM_JDK_MEMBER JdkField<Object*> module_name(module_class, "name");
EDENVM_JDK_MEMBER JdkField<Object*> module_loader(module_class, "loader");
EDENVM_JDK_MEMBER JdkField<runtime::Module*> module_entry(module_class, "vmModule");

namespace {

EDENVM_JDK_MEMBER JdkField<Object*> mirror_loader(class_class, "classLoader");
EDENVM_JDK_MEMBER JdkField<Object*> mirror_component(class_class, "componentType");
EDENVM_JDK_MEMBER JdkField<runtime::ClassLoader*> loader_entry(class_loader_class, "vmLoader");
EDENVM_JDK_MEMBER JdkField<Object*> loader_parent(class_loader_class, "parent");
EDENVM_JDK_MEMBER JdkField<Object*> loader_name_and_id(class_loader_class, "nameAndId");
EDENVM_JDK_MEMBER JdkField<Object*> loader_lock_map(class_loader_class, "parallelLockMap");
EDENVM_JDK_MEMBER JdkField<Object*> loader_unnamed_module(class_loader_class, "unnamedModule");
constinit JdkClass built_in_loader_class("jdk/internal/loader/BuiltinClassLoader");
constinit JdkClass platform_loader_class("jdk/internal/loader/ClassLoaders$PlatformClassLoader");

std::string name_of_loader(Object* loader) {
  if (loader == nullptr) {
    return runtime::the_runtime().boot_loader().traits().name;
  }
  Object* name = loader_name_and_id.get(loader);
  return name != nullptr ? to_modified_utf8(name) : runtime::klass_of(loader).external_name();
}

runtime::ClassLoader& register_loader(Object* loader) {
  static constinit std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (runtime::ClassLoader* registered_meanwhile = loader_entry.get(loader)) {
    return *registered_meanwhile;
  }
  const bool is_built_in = built_in_loader_class.has_instance(loader);
  runtime::ClassLoader* entry = &runtime::the_runtime().metaspace().add_loader(
      loader, {.name = name_of_loader(loader),
               .parent_name = is_built_in ? "" : name_of_loader(loader_parent.get(loader)),
               .parallel_capable = loader_lock_map.get(loader) != nullptr,
               .privileged = platform_loader_class.has_instance(loader),
               .is_permanent = is_built_in});
  entry->unnamed_module().object = entry->group().add_root(loader_unnamed_module.get(loader));
  loader_entry.set(loader, entry);
  return *entry;
}

void set_module_of_type_and_arrays(Klass& type, Object* module) {
  for (Klass* klass = &type; klass != nullptr; klass = klass->array_class) {
    mirror_module.set(klass->mirror(), module);
  }
}

}  // namespace

runtime::ClassLoader& loader_of(Object* loader) {
  if (loader == nullptr) {
    return runtime::the_runtime().boot_loader();
  }
  runtime::ClassLoader* entry = loader_entry.get(loader);
  return entry != nullptr ? *entry : register_loader(loader);
}

runtime::Module* module_of(Object* module) {
  if (module_name.get(module) == nullptr) {
    return &loader_of(module_loader.get(module)).unnamed_module();
  }
  return module_entry.get(module);
}

void bind_boot_module(runtime::Module& module, Object* object) {
  runtime::Runtime& runtime = runtime::the_runtime();
  module.object = module.loader->group().add_root(object);
  std::vector<Klass*> types = runtime.boot_loader().classes();
  types.insert(types.end(), runtime.core().primitives.begin(), runtime.core().primitives.end());
  for (Klass* type : types) {
    if (type != nullptr && &type->module() == &module) {
      set_module_of_type_and_arrays(*type, object);
    }
  }
}

runtime::ClassGroup* group_kept_by(Object* object) {
  if (runtime::klass_of(object).kind != heap::ObjectKind::kMirror) {
    runtime::ClassLoader* loader = loader_entry.get(object);
    return loader != nullptr && loader->group().is_unloadable() ? &loader->group() : nullptr;
  }
  const Klass* klass = mirror_klass.get(object);
  return klass != nullptr && klass->keeper != nullptr && *klass->keeper == object ? klass->group : nullptr;
}

void initialize_mirror(Object* mirror, Klass& klass, Object* protection_domain) {
  mirror_klass.set(mirror, &klass);
  mirror_loader.set(mirror, klass.loader->object());
  if (klass.module().object != nullptr) {
    mirror_module.set(mirror, *klass.module().object);
  }
  if (klass.is_array()) {
    mirror_component.set(mirror, klass.component->mirror());
  }
  mirror_protection_domain.set(mirror, protection_domain);
  release().describe_class(mirror, klass);
}

}  // namespace edenvm::vm::jdk
