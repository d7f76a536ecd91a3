// The VM's side of a class loader: the classes that it has been asked for, and its packages. Thread-safe.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/classes/class_group.hpp"
#include "runtime/classes/module.hpp"

namespace edenvm::runtime {

class ClassLoader {
 public:
  struct Traits {
    std::string name;  // For messages: "'app'".
    std::string parent_name = {};
    bool parallel_capable = true;
    bool privileged = false;    // The boot and platform loaders, whose classes are the JDK's own.
    bool is_permanent = false;  // Those two and the application's loader, whose classes are never unloaded.
  };

  // `object` is null for the boot loader.
  ClassLoader(Object* object, Traits traits);

  Object* object() const { return *object_; }
  bool is_boot() const { return is_boot_; }
  const Traits& traits() const { return traits_; }
  // It owns the classes and modules that this loader defines.
  ClassGroup& group() { return group_; }
  Module& unnamed_module() { return unnamed_module_; }
  void add_named_module(Module& module);
  std::vector<Module*> named_modules();

  // The class for which this is recorded as an initiating loader (JVMS 5.3), or null. No arrays.
  Klass* find(std::string_view name);
  // Records `klass` unless its name is taken, and returns the class that has the name. That class then stays
  // loaded for as long as this loader lives.
  Klass& record(Klass& klass);
  std::vector<Klass*> classes();

  Package* find_package(std::string_view name);
  // The package of that name, which is made in `module` if it is new.
  Package& package(std::string_view name, Module& module);
  std::vector<Package*> packages();

 private:
  ClassGroup group_;
  Object** object_;
  bool is_boot_;
  Traits traits_;
  Module unnamed_module_;
  std::mutex mutex_;
  std::vector<Module*> named_modules_;
  std::unordered_map<std::string_view, Klass*> classes_;
  std::unordered_map<std::string_view, std::unique_ptr<Package>> packages_;
};

}  // namespace edenvm::runtime
