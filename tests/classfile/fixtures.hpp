// What the class-file tests share.
#pragma once

#include <string>

#include "classfile/source/jdk_image.hpp"

namespace edenvm::classfile {

inline const JdkImage& installed_image() {
  static const JdkImage image(EDENVM_JDK "/lib/modules");
  return image;
}

inline Bytes jdk_class(std::string_view name) {
  return installed_image().find_class("java.base", name).value();
}

// The message of the `Error` that `action` throws, or "" if it throws nothing.
template <typename Error, typename Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace edenvm::classfile
