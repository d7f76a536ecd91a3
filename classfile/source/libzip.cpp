#include "classfile/source/libzip.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {
namespace {

void* or_throw(void* found) {
  if (found == nullptr) {
    throw SourceError(fmt::format("Cannot read jars without libzip: {}. Install that library.", dlerror()));
  }
  return found;
}

Libzip load() {
  void* library = or_throw(dlopen(EDENVM_LIBZIP_SONAME, RTLD_LAZY | RTLD_LOCAL));
  const auto bind = [&]<class Function>(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(or_throw(dlsym(library, name)));
  };
  Libzip functions{};
  bind(functions.error_init, "zip_error_init");
  bind(functions.error_strerror, "zip_error_strerror");
  bind(functions.error_fini, "zip_error_fini");
  bind(functions.source_buffer_create, "zip_source_buffer_create");
  bind(functions.source_free, "zip_source_free");
  bind(functions.open_from_source, "zip_open_from_source");
  bind(functions.discard, "zip_discard");
  bind(functions.strerror, "zip_strerror");
  bind(functions.name_locate, "zip_name_locate");
  bind(functions.get_name, "zip_get_name");
  bind(functions.fopen_index, "zip_fopen_index");
  bind(functions.fread, "zip_fread");
  bind(functions.file_strerror, "zip_file_strerror");
  bind(functions.fclose, "zip_fclose");
  return functions;
}

}  // namespace

const Libzip& libzip() {
  static const Libzip kFunctions = load();
  return kFunctions;
}

}  // namespace edenvm::classfile
