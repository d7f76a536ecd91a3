// Where the boot loader looks for a class: in the module that has its package, else on the appended path.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "classfile/source/class_source.hpp"
#include "classfile/source/jdk_image.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/options.hpp"

namespace edenvm::runtime {

class BootClassPath {
 public:
  // Both throw classfile::SourceError.
  explicit BootClassPath(const RuntimeOptions& options);
  std::optional<ClassDefinition> find(std::string_view name);
  // While the world is stopped.
  void append(std::unique_ptr<classfile::ClassSource> source);
  // What the options and `append` have named, usable or not.
  const std::vector<std::string>& appended_paths() const { return appended_paths_; }

 private:
  struct Patch {
    std::string module;
    std::unique_ptr<classfile::ClassSource> source;
  };

  std::optional<ClassDefinition> find_in_module(std::string_view name, Module& module);

  std::string image_path_;
  classfile::JdkImage image_;
  std::vector<Patch> patches_;
  std::vector<std::unique_ptr<classfile::ClassSource>> appended_;
  std::vector<std::string> appended_paths_;
};

}  // namespace edenvm::runtime
