// Finds a jar's central directory and lists it, by the rules of the JDK's java.util.zip.ZipFile. Those are
// laxer than libzip's: anything may stand before the archive or after it, and of the record that ends the
// archive only the directory's place and size count.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

// The file can be read, but not as a jar.
class NotAJar : public SourceError {
 public:
  NotAJar(const std::string& path, std::string_view cause);
};

struct ZipDirectory {
  // `archive` and then `ending` make a regular zip file with the same entries.
  Bytes archive;  // From where the directory's offsets count to the directory's end.
  std::vector<uint8_t> ending;
  std::vector<std::string_view> names;  // In the directory's order, with any duplicates.
};

// The result views `file`. Throws NotAJar, which names `path`, if the JDK would not open the file.
ZipDirectory read_zip_directory(Bytes file, const std::string& path);

// Whether the file ends as a zip file does. Its directory may still be damaged.
bool is_zip_file(Bytes file);

}  // namespace edenvm::classfile
