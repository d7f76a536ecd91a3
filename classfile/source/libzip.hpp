// The functions of libzip, which is loaded when the first jar is opened. Few runs read a jar in C++, and
// libzip brings libcrypto with it, so linking to it would slow every start.
#pragma once

#include <zip.h>

namespace edenvm::classfile {

struct Libzip {
  decltype(&zip_error_init) error_init;
  decltype(&zip_error_strerror) error_strerror;
  decltype(&zip_error_fini) error_fini;
  decltype(&zip_error_code_zip) error_code_zip;
  decltype(&zip_source_buffer_fragment_create) source_buffer_fragment_create;
  decltype(&zip_source_free) source_free;
  decltype(&zip_open_from_source) open_from_source;
  decltype(&zip_discard) discard;
  decltype(&zip_strerror) strerror;
  decltype(&zip_fopen_index) fopen_index;
  decltype(&zip_fread) fread;
  decltype(&zip_file_get_error) file_get_error;
  decltype(&zip_file_strerror) file_strerror;
  decltype(&zip_fclose) fclose;
};

// Throws SourceError if the library cannot be loaded.
const Libzip& libzip();

}  // namespace edenvm::classfile
