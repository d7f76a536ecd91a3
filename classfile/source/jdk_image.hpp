// The JDK's lib/modules file, mapped into memory. It may be compressed. Thread-safe.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

class JdkImage {
 public:
  // Throws SourceError.
  explicit JdkImage(const std::string& path);
  ~JdkImage();
  JdkImage(const JdkImage&) = delete;
  JdkImage& operator=(const JdkImage&) = delete;

  // find_class("java.base", "java/lang/Object"). The bytes last as long as the image. Throws SourceError if
  // the image is damaged.
  std::optional<Bytes> find_class(std::string_view module, std::string_view name) const;

  // The same, but the image's pages stay untouched: see MappedFile::copy.
  std::optional<std::vector<uint8_t>> copy_class(std::string_view module, std::string_view name) const;

  // Sorted.
  std::vector<std::string> module_names() const;

  // The internal names of a module's classes, sorted, without module-info.
  std::vector<std::string> class_names(std::string_view module) const;

 private:
  class Index;
  std::unique_ptr<const Index> index_;
};

}  // namespace edenvm::classfile
