#include "classfile/source/mapped_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace edenvm::classfile {
namespace {

class OpenFile {
 public:
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  explicit OpenFile(const std::string& path)
      : descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {}
  ~OpenFile() {
    if (descriptor_ >= 0) {
      close(descriptor_);
    }
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

}  // namespace

MappedFile::MappedFile(const std::string& path) {
  const OpenFile file(path);
  struct stat status {};
  if (file.descriptor() < 0 || fstat(file.descriptor(), &status) != 0) {
    throw_unreadable(path, std::generic_category().message(errno));
  }
  if (!S_ISREG(status.st_mode)) {
    throw_unreadable(path, "it is not a regular file");
  }
  size_ = status.st_size;
  if (size_ == 0) {
    return;  // mmap refuses an empty range.
  }
  address_ = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
  if (address_ == MAP_FAILED) {
    throw_unreadable(path, std::generic_category().message(errno));
  }
}

MappedFile::~MappedFile() {
  if (address_ != nullptr) {
    munmap(address_, size_);
  }
}

void throw_unreadable(std::string_view path, std::string_view cause) {
  throw SourceError(fmt::format("Cannot read {}: {}", path, cause));
}

}  // namespace edenvm::classfile
