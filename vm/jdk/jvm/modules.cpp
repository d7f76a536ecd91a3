// The JVM_* functions through which java.lang.Module tells the VM of modules, exports and reads (JVMS 5.3.6),
// and those that list the boot loader's packages.
#include <mutex>
#include <string>
#include <vector>

#include "runtime/runtime.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/named_modules.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Module;
using runtime::Package;
using runtime::the_runtime;
using runtime::throw_java;

constinit JdkClass delegating_loader_class{"jdk/internal/reflect/DelegatingClassLoader"};

// Held from the search for a conflict until the module is defined. Nothing collects or throws meanwhile.
constinit std::mutex definition_mutex;

// Arguments.

std::string text_or_empty(Object* string) {
  return string != nullptr ? to_modified_utf8(string) : std::string();
}

Object* required(Thread& thread, jobject handle, std::string_view message) {
  Object* object = jni::object_of(handle);
  if (object == nullptr) {
    throw_java(thread, errors::kNullPointer, "{}", message);
  }
  return object;
}

Object* checked_module_object(Thread& thread, Object* object) {
  if (!module_class.has_instance(object)) {
    throw_java(thread, errors::kIllegalArgument, "module is not an instance of type java.lang.Module");
  }
  return object;
}

Module& known_module(Thread& thread, Object* object, std::string_view message) {
  Module* module = module_of(checked_module_object(thread, object));
  if (module == nullptr) {
    throw_java(thread, errors::kIllegalArgument, "{}", message);
  }
  return *module;
}

// Null gives null.
Module* target_module(Thread& thread, jobject handle) {
  return handle != nullptr ? &known_module(thread, jni::object_of(handle), "to_module is invalid") : nullptr;
}

void check_boot_loader(Thread& thread, Object* module) {
  if (module_loader.get(module) != nullptr) {
    throw_java(thread, errors::kIllegalArgument, "Class loader must be the boot class loader");
  }
}

// Defining.

// The internal names of the packages that `module` asks for.
std::vector<std::string> checked_packages(Thread& thread, const Module& module, Object* names) {
  std::vector<std::string> packages;
  const int32_t count = names != nullptr ? runtime::array_length(names) : 0;
  for (int32_t index = 0; index < count; ++index) {
    Object* string = runtime::load_element(names, index);
    if (!string_class.has_instance(string)) {
      throw_java(thread, errors::kIllegalArgument, "Bad package name");
    }
    const std::string& name = packages.emplace_back(classfile::to_internal_name(to_modified_utf8(string)));
    if (name.starts_with('[') || !classfile::is_valid_class_name(name)) {
      throw_java(thread, errors::kIllegalArgument, "Invalid package name: {} for module: {}", name,
                 module.name);
    }
    if (!module.loader->traits().privileged && (name == "java" || name.starts_with("java/"))) {
      throw_java(thread, errors::kIllegalArgument,
                 "Class loader (instance of): {} tried to define prohibited package name: {}",
                 runtime::klass_of(module.loader->object()).external_name(),
                 classfile::to_external_name(name));
    }
  }
  return packages;
}

// Why the loader cannot take the module; empty if it can.
std::string find_conflict(const Module& module, const std::vector<std::string>& packages) {
  for (const Module* other : module.loader->named_modules()) {
    if (other->name == module.name) {
      return fmt::format("Module {} is already defined", module.name);
    }
  }
  for (const std::string& name : packages) {
    if (const Package* taken = module.loader->find_package(name)) {
      const Module& holder = *taken->module;
      return fmt::format(
          "Package {} for module {} is already in {} defined to the class loader", name, module.name,
          holder.is_named() ? fmt::format("another module, {},", holder.name) : "the unnamed module");
    }
  }
  return {};
}

void add_packages(Module& module, const std::vector<std::string>& packages) {
  for (const std::string& name : packages) {
    module.loader->package(name, module);
  }
}

void define_java_base(Thread& thread, Module described, const std::vector<std::string>& packages,
                      Object* object) {
  check_boot_loader(thread, object);
  if (the_runtime().java_base().object != nullptr) {
    throw_java(thread, errors::kInternal, "Module java.base is already defined");
  }
  add_packages(add_named_module(std::move(described), object), packages);
}

void define_module(Thread& thread, Module described, const std::vector<std::string>& packages,
                   Object* object) {
  std::unique_lock lock(definition_mutex);
  const std::string conflict = find_conflict(described, packages);
  if (!conflict.empty()) {
    lock.unlock();
    throw_java(thread, errors::kIllegalState, "{}", conflict);
  }
  add_packages(add_named_module(std::move(described), object), packages);
}

// Exporting.

// Null if the module exports everything anyway. `role` is what messages call the module.
Package* package_to_export(Thread& thread, Module& module, Object* package_name, std::string_view role) {
  if (!module.is_named() || module.is_open) {
    return nullptr;
  }
  const std::string name = classfile::to_internal_name(to_modified_utf8(package_name));
  Package* package = module.loader->find_package(name);
  if (package == nullptr || package->module != &module) {
    throw_java(thread, errors::kIllegalArgument, "Package {} not found in {} {}", name, role, module.name);
  }
  return package;
}

Package* package_to_export(Thread& thread, jobject from, jstring package) {
  Object* name = required(thread, package, "package is null");
  Module& module =
      known_module(thread, required(thread, from, "from_module is null"), "from_module cannot be found");
  return package_to_export(thread, module, name, "from_module");
}

// Empty unless a class of the package has been loaded from a file, as none of a proxy's is.
std::string_view system_location_of(const Package& package) {
  if (!package.has_classes) {
    return {};
  }
  return package.module->location.empty() ? package.boot_location : package.module->location;
}

}  // namespace

EDENVM_EXPORT void JVM_DefineModule(JNIEnv* env, jobject module, jboolean is_open, jstring version,
                                    jstring location, jobjectArray package_names) {
  answer(env, [&](Thread& thread) {
    Object* object = checked_module_object(thread, required(thread, module, "Null module object"));
    if (module_name.get(object) == nullptr) {
      throw_java(thread, errors::kIllegalArgument, "Module name cannot be null");
    }
    if (delegating_loader_class.has_instance(module_loader.get(object))) {
      throw_java(thread, errors::kIllegalArgument, "Class loader is an invalid delegating class loader");
    }
    Module described;
    described.name = to_modified_utf8(module_name.get(object));
    described.version = text_or_empty(jni::object_of(version));
    described.location = text_or_empty(jni::object_of(location));
    described.loader = &loader_of(module_loader.get(object));
    described.is_open = is_open != JNI_FALSE;
    const std::vector<std::string> packages =
        checked_packages(thread, described, jni::object_of(package_names));
    if (described.name == "java.base") {
      define_java_base(thread, std::move(described), packages, object);
    } else {
      define_module(thread, std::move(described), packages, object);
    }
  });
}

EDENVM_EXPORT void JVM_SetBootLoaderUnnamedModule(JNIEnv* env, jobject module) {
  answer(env, [&](Thread& thread) {
    Object* object = checked_module_object(thread, required(thread, module, "Null module object"));
    if (module_name.get(object) != nullptr) {
      throw_java(thread, errors::kIllegalArgument,
                 "boot loader's unnamed module's java.lang.Module has a name");
    }
    check_boot_loader(thread, object);
    bind_boot_module(the_runtime().boot_loader().unnamed_module(), object);
  });
}

EDENVM_EXPORT void JVM_AddModuleExports(JNIEnv* env, jobject from, jstring package, jobject to) {
  answer(env, [&](Thread& thread) {
    required(thread, to, "to_module is null");
    if (Package* exported = package_to_export(thread, from, package)) {
      exported->export_to(target_module(thread, to));
    }
  });
}

EDENVM_EXPORT void JVM_AddModuleExportsToAll(JNIEnv* env, jobject from, jstring package) {
  answer(env, [&](Thread& thread) {
    if (Package* exported = package_to_export(thread, from, package)) {
      exported->export_to_all();
    }
  });
}

EDENVM_EXPORT void JVM_AddModuleExportsToAllUnnamed(JNIEnv* env, jobject from, jstring package) {
  answer(env, [&](Thread& thread) {
    Module& module = known_module(thread, required(thread, from, "module is null"), "module is invalid");
    if (Package* exported =
            package_to_export(thread, module, required(thread, package, "package is null"), "module")) {
      exported->export_to(nullptr);
    }
  });
}

// A null `to` stands for all unnamed modules.
EDENVM_EXPORT void JVM_AddReadsModule(JNIEnv* env, jobject from, jobject to) {
  answer(env, [&](Thread& thread) {
    Module& reader =
        known_module(thread, required(thread, from, "from_module is null"), "from_module is not valid");
    const Module* target = target_module(thread, to);
    if (reader.is_named() && target != &reader) {
      reader.add_reads(target);
    }
  });
}

// Where the boot loader found a package, or null if it has loaded no class of it.
EDENVM_EXPORT jobject JVM_GetSystemPackage(JNIEnv* env, jstring name) {
  return answer(env, [&](Thread& thread) -> Object* {
    const Package* package = the_runtime().boot_loader().find_package(text_or_empty(jni::object_of(name)));
    const std::string_view location = package != nullptr ? system_location_of(*package) : "";
    return location.empty() ? nullptr : new_string(thread, location);
  });
}

EDENVM_EXPORT jobject JVM_GetSystemPackages(JNIEnv* env) {
  return answer(env, [](Thread& thread) {
    std::vector<std::string_view> names;
    for (const Package* package : the_runtime().boot_loader().packages()) {
      if (!system_location_of(*package).empty() && !package->name.empty()) {
        names.emplace_back(package->name);
      }
    }
    return new_string_array(thread, names);
  });
}

}  // namespace edenvm::vm::jdk
