#include "classfile/source/mapped_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "classfile/limits.hpp"

namespace edenvm::classfile {

// Without O_NONBLOCK, opening a named pipe would wait for a writer.
MappedFile::Descriptor::Descriptor(const std::string& path)
    : number_(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  // In a process that was started without standard input, the file must not pass for it.
  if (number_ >= 0 && number_ <= STDERR_FILENO) {
    close(std::exchange(number_, fcntl(number_, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
  }
}

MappedFile::Descriptor::~Descriptor() {
  if (number_ >= 0) {
    close(number_);
  }
}

MappedFile::MappedFile(const std::string& path) : path_(path), descriptor_(path) {
  struct stat status {};
  if (descriptor_.number() < 0 || fstat(descriptor_.number(), &status) != 0) {
    throw_unreadable(path, std::generic_category().message(errno));
  }
  if (!S_ISREG(status.st_mode)) {
    throw_unreadable(path, "it is not a regular file");
  }
  size_ = status.st_size;
  if (size_ == 0) {
    return;  // mmap refuses an empty range.
  }
  address_ = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor_.number(), 0);
  if (address_ == MAP_FAILED) {
    throw_unreadable(path, std::generic_category().message(errno));
  }
}

MappedFile::~MappedFile() {
  if (address_ != nullptr) {
    munmap(address_, size_);
  }
}

std::vector<uint8_t> MappedFile::copy(Bytes part) const {
  std::vector<uint8_t> copied(part.size());
  const off_t start = part.data() - bytes().data();
  for (size_t done = 0; done < copied.size();) {
    const ssize_t count = pread(descriptor_.number(), &copied[done], copied.size() - done, start + done);
    if (count > 0) {
      done += count;
    } else if (count == 0) {
      throw_unreadable(path_, "it has become shorter since it was opened");
    } else if (errno != EINTR) {
      throw_unreadable(path_, std::generic_category().message(errno));
    }
  }
  return copied;
}

std::vector<uint8_t> read_class_file(const std::string& path) {
  const MappedFile file(path);
  if (file.bytes().size() > limits::kFileBytes) {
    throw_unreadable(path, fmt::format("it is larger than {} MB, which is edenvm's limit",
                                       limits::kFileBytes / limits::kMiB));
  }
  return file.copy(file.bytes());
}

void throw_unreadable(std::string_view path, std::string_view cause) {
  throw SourceError(fmt::format("Cannot read {}: {}", path, cause));
}

}  // namespace edenvm::classfile
