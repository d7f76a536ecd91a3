#include "vm/logging/file_archive.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "runtime/warning.hpp"

namespace edenvm::vm::logging {

namespace fs = std::filesystem;

std::optional<FileArchive> FileArchive::of(const std::string& path, size_t count) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  if (count == 0 || (fs::exists(status) && !fs::is_regular_file(status))) {
    return std::nullopt;
  }
  return FileArchive(path, count);
}

FileArchive::FileArchive(std::string path, size_t count) : path_(std::move(path)), count_(count) {
  std::error_code missing;  // Such a file gives the earliest time that there is.
  for (size_t number = 1; number < count; ++number) {
    if (fs::last_write_time(name_of(number), missing) < fs::last_write_time(name_of(next_), missing)) {
      next_ = number;
    }
  }
}

void FileArchive::take_file() {
  std::error_code error;
  fs::rename(path_, name_of(next_), error);
  if (!error) {
    next_ = (next_ + 1) % count_;
  } else if (error != std::errc::no_such_file_or_directory) {
    runtime::warn(fmt::format("the log {} begins again, as it cannot be renamed to {}: {}.", path_,
                              name_of(next_), error.message()));
  }
}

std::string FileArchive::name_of(size_t number) const {
  return fmt::format("{}.{:0{}}", path_, number, std::to_string(count_ - 1).size());
}

}  // namespace edenvm::vm::logging
