#include "classfile/source/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

SharedLibrary::SharedLibrary(const char* file_name, std::string_view purpose)
    : purpose_(purpose), handle_(or_throw(dlopen(file_name, RTLD_LAZY | RTLD_LOCAL))) {}

void* SharedLibrary::find(const char* name) const {
  return or_throw(dlsym(handle_, name));
}

void* SharedLibrary::or_throw(void* found) const {
  if (found == nullptr) {
    throw SourceError(fmt::format("Cannot read {}: {}. Install that library.", purpose_, dlerror()));
  }
  return found;
}

}  // namespace edenvm::classfile
