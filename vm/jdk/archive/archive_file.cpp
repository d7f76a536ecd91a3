#include "vm/jdk/archive/archive_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "classfile/source/mapped_file.hpp"
#include "vm/jdk/archive/stream.hpp"

namespace edenvm::vm::jdk::archive {
namespace {

constexpr std::string_view kMagic = "\211EDENVM-MODULES\n";
constexpr uint32_t kFormatVersion = 1;
constexpr size_t kMaxFileBytes = size_t{16} << 20;

struct ImageStamp {
  uint64_t size;
  uint64_t modified;  // In seconds, which is all that a package keeps.

  bool operator==(const ImageStamp&) const = default;
};

ArchiveError error_of(int number) {
  return ArchiveError{std::generic_category().message(number)};
}

ImageStamp stamp_of_image(const std::string& java_home) {
  struct stat status {};
  if (stat((java_home + "/lib/modules").c_str(), &status) != 0) {
    throw error_of(errno);
  }
  return {static_cast<uint64_t>(status.st_size), static_cast<uint64_t>(status.st_mtime)};
}

uint64_t checksum_of(std::string_view contents) {
  return std::hash<std::string_view>()(contents);
}

std::string_view as_text(classfile::Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// A copy, so that nothing that happens to the file afterwards matters.
std::vector<uint8_t> read_if_archive(const std::string& path) {
  try {
    const classfile::MappedFile file(path);
    if (file.bytes().size() <= kMaxFileBytes) {
      std::vector<uint8_t> bytes = file.copy(file.bytes());
      // One that was cut short within the magic counts too.
      if (kMagic.starts_with(as_text(bytes).substr(0, kMagic.size()))) {
        return bytes;
      }
    }
  } catch (const classfile::SourceError& error) {
    throw ArchiveError(error.what());
  }
  throw ArchiveError("it is not a module archive");
}

// Returns an errno, or zero.
int write_new_file(const std::string& path, std::string_view bytes) {
  std::FILE* file = std::fopen(path.c_str(), "wbxe");
  if (file == nullptr) {
    return errno;
  }
  const int error = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() ? 0 : errno;
  return std::fclose(file) == 0 ? error : errno;
}

}  // namespace

void write_archive_file(const std::string& path, const std::string& java_home, std::string_view contents) {
  if (::access(path.c_str(), F_OK) == 0) {
    read_if_archive(path);
  }
  const ImageStamp stamp = stamp_of_image(java_home);
  Output output;
  output.bytes(kMagic.data(), kMagic.size());
  output.number(kFormatVersion);
  output.wide_number(stamp.size);
  output.wide_number(stamp.modified);
  output.wide_number(checksum_of(contents));
  output.bytes(contents.data(), contents.size());

  const std::string draft = fmt::format("{}.{}", path, getpid());
  int error = write_new_file(draft, output.written());
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) {
    error = errno;
  }
  if (error != 0) {
    if (error != EEXIST) {
      std::remove(draft.c_str());
    }
    throw error_of(error);
  }
}

ArchiveFile::ArchiveFile(const std::string& path, const std::string& java_home) {
  if (::access(path.c_str(), R_OK) != 0) {
    throw error_of(errno);
  }
  bytes_ = read_if_archive(path);
  Input input(as_text(bytes_));
  input.bytes(kMagic.size());
  if (input.number() != kFormatVersion) {
    throw ArchiveError("another version of edenvm wrote it");
  }
  if (ImageStamp{input.wide_number(), input.wide_number()} != stamp_of_image(java_home)) {
    throw ArchiveError("it was made from another JDK, or the JDK has been updated");
  }
  const uint64_t checksum = input.wide_number();
  contents_ = input.rest();
  if (checksum != checksum_of(contents_)) {
    reject_as_damaged();
  }
}

}  // namespace edenvm::vm::jdk::archive
