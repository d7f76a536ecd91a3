#include "classfile/source/libzip.hpp"

#include "classfile/source/shared_library.hpp"

namespace edenvm::classfile {
namespace {

Libzip load() {
  const SharedLibrary library(EDENVM_LIBZIP_SONAME, "jars without libzip");
  Libzip functions{};
  library.bind(functions.error_init, "zip_error_init");
  library.bind(functions.error_strerror, "zip_error_strerror");
  library.bind(functions.error_fini, "zip_error_fini");
  library.bind(functions.error_code_zip, "zip_error_code_zip");
  library.bind(functions.source_buffer_fragment_create, "zip_source_buffer_fragment_create");
  library.bind(functions.source_free, "zip_source_free");
  library.bind(functions.open_from_source, "zip_open_from_source");
  library.bind(functions.discard, "zip_discard");
  library.bind(functions.strerror, "zip_strerror");
  library.bind(functions.fopen_index, "zip_fopen_index");
  library.bind(functions.fread, "zip_fread");
  library.bind(functions.file_get_error, "zip_file_get_error");
  library.bind(functions.file_strerror, "zip_file_strerror");
  library.bind(functions.fclose, "zip_fclose");
  return functions;
}

}  // namespace

const Libzip& libzip() {
  static const Libzip kFunctions = load();
  return kFunctions;
}

}  // namespace edenvm::classfile
