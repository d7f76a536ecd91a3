// Run-time modules and packages (JVMS 5.3.6): who reads whom, and what is exported to whom. Thread-safe.
#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/types.hpp"

namespace edenvm::runtime {

struct Module {
  std::string name;  // Empty for a loader's unnamed module.
  std::string version;
  std::string location;
  ClassLoader* loader = nullptr;
  bool is_open = false;
  Object** object = nullptr;  // The root of its java.lang.Module; null early in boot.

  bool is_named() const { return !name.empty(); }
  // Null stands for all unnamed modules.
  void add_reads(const Module* other);
  bool reads(const Module& other) const;

  std::vector<const Module*> read_modules;
};

struct Package {
  std::string name;  // "java/lang"
  Module* module = nullptr;
  std::atomic<bool> has_classes = false;
  std::string boot_location;  // The boot class path entry that its first class came from, if any.

  void export_to_all() { exported_to_all = true; }
  // Null stands for all unnamed modules.
  void export_to(const Module* other);
  bool is_exported_to(const Module& other) const;

  std::atomic<bool> exported_to_all = false;
  std::vector<const Module*> exported_to;
};

// Strikes the modules of dead loaders from the lists of this loader's modules and packages.
void forget_unloaded_modules(ClassLoader& loader);

// "java/lang/String" gives "java/lang".
std::string_view package_name_of(std::string_view class_name);

}  // namespace edenvm::runtime
