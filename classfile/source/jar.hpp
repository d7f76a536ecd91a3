// A jar file, read through libzip but with the JDK's view of it: of several entries with one name the last
// counts, names are compared byte for byte, and checksums are not compared. Thread-safe.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "classfile/source/mapped_file.hpp"
#include "classfile/source/zip_directory.hpp"

struct zip;

namespace edenvm::classfile {

class Jar {
 public:
  enum class Checksum { kIgnore, kCompare };

  // Throws SourceError.
  explicit Jar(const std::string& path);

  const std::string& path() const { return path_; }

  // Nothing if there is no such entry. `name` is standard UTF-8. Throws SourceError if the entry is damaged.
  std::optional<std::vector<uint8_t>> read(std::string_view name, Checksum checksum = Checksum::kIgnore);
  // In the directory's order, without the entries that a later one hides.
  std::vector<std::string> entry_names() const;

 private:
  std::string path_;
  MappedFile file_;
  ZipDirectory directory_;
  std::unordered_map<std::string_view, size_t> index_by_name_;
  std::mutex mutex_;  // A libzip archive serves one thread at a time.
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace edenvm::classfile
