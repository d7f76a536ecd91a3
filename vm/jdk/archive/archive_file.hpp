// The file around an archive's contents. Its header tells whether they are whole, and whether they were made
// from this very JDK:
//
//   magic | format version | size of the JDK's image | its time of modification | checksum | contents
//
// An archive is a cache, so no version reads another's. All of these throw ArchiveError.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm::jdk::archive {

// A VM that starts meanwhile sees the old file or the new one. Only an archive is ever replaced.
void write_archive_file(const std::string& path, const std::string& java_home, std::string_view contents);

class ArchiveFile {
 public:
  ArchiveFile(const std::string& path, const std::string& java_home);
  ArchiveFile(const ArchiveFile&) = delete;
  ArchiveFile& operator=(const ArchiveFile&) = delete;

  std::string_view contents() const { return contents_; }

 private:
  std::vector<uint8_t> bytes_;
  std::string_view contents_;
};

}  // namespace edenvm::vm::jdk::archive
