// The JDK's lib/modules file, mapped into memory. Classes are read in place, without a copy.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

class JdkImage {
 public:
  // Throws SourceError.
  explicit JdkImage(const std::string& path);
  ~JdkImage();
  JdkImage(const JdkImage&) = delete;
  JdkImage& operator=(const JdkImage&) = delete;

  // find_class("java.base", "java/lang/Object"). Throws SourceError if the image is compressed or damaged.
  std::optional<Bytes> find_class(std::string_view module, std::string_view name) const;
};

}  // namespace edenvm::classfile
