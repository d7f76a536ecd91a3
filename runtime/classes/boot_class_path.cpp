#include "runtime/classes/boot_class_path.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "classfile/source/zip_directory.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/warning.hpp"

namespace edenvm::runtime {
namespace {

// As on any Java path, an entry that does not exist or is no jar is passed over. The result is then null.
std::unique_ptr<classfile::ClassSource> try_open(const std::string& path) {
  if (::access(path.c_str(), F_OK) != 0) {
    return nullptr;
  }
  try {
    return classfile::open_class_source(path);
  } catch (const classfile::NotAJar& error) {
    warn(fmt::format("{}. The boot loader passes over it.", error.what()));
    return nullptr;
  }
}

std::optional<ClassDefinition> find_in(classfile::ClassSource& source, std::string_view name,
                                       Module& module) {
  std::optional<classfile::FoundClass> found = source.find(name);
  if (!found) {
    return std::nullopt;
  }
  return ClassDefinition{.name = name,
                         .bytes = found->bytes,
                         .storage = std::move(found->storage),
                         .source = source.path(),
                         .module = &module};
}

}  // namespace

BootClassPath::BootClassPath(const RuntimeOptions& options)
    : image_path_(options.java_home + "/lib/modules"),
      image_(image_path_),
      appended_paths_(options.boot_class_path) {
  for (const auto& [module, path] : options.module_patches) {
    if (auto source = try_open(path)) {
      patches_.push_back({module, std::move(source)});
    }
  }
  for (const std::string& path : options.boot_class_path) {
    if (auto source = try_open(path)) {
      appended_.push_back(std::move(source));
    }
  }
}

void BootClassPath::append(std::unique_ptr<classfile::ClassSource> source) {
  appended_paths_.push_back(source->path());
  appended_.push_back(std::move(source));
}

std::optional<ClassDefinition> BootClassPath::find(std::string_view name) {
  ClassLoader& loader = the_runtime().boot_loader();
  Module& java_base = the_runtime().java_base();
  const Package* package = loader.find_package(package_name_of(name));
  if (package != nullptr && package->module->is_named()) {
    return find_in_module(name, *package->module);
  }
  // Until the library has defined java.base, its packages are known only to the image.
  if (java_base.object == nullptr) {
    return find_in_module(name, java_base);
  }
  for (const auto& source : appended_) {
    if (auto definition = find_in(*source, name, loader.unnamed_module())) {
      return definition;
    }
  }
  return std::nullopt;
}

std::optional<ClassDefinition> BootClassPath::find_in_module(std::string_view name, Module& module) {
  for (const Patch& patch : patches_) {
    if (patch.module == module.name) {
      if (auto definition = find_in(*patch.source, name, module)) {
        return definition;
      }
    }
  }
  std::optional<std::vector<uint8_t>> bytes = image_.copy_class(module.name, name);
  if (!bytes) {
    return std::nullopt;
  }
  return ClassDefinition{.name = name,
                         .bytes = *bytes,
                         .storage = std::move(*bytes),
                         .source = image_path_,
                         .module = &module,
                         .trusted = true};
}

}  // namespace edenvm::runtime
