#include "classfile/source/jar.hpp"

#include <fmt/core.h>

#include <array>

#include "classfile/limits.hpp"
#include "classfile/source/libzip.hpp"

namespace edenvm::classfile {
namespace {

zip_t* open_archive(const std::string& path, const ZipDirectory& directory) {
  const auto fragment_of = [](Bytes bytes) {
    return zip_buffer_fragment_t{const_cast<uint8_t*>(bytes.data()),
                                 bytes.size()};  // libzip only reads them.
  };
  const std::array fragments{fragment_of(directory.archive), fragment_of(directory.ending)};
  zip_error_t error;
  libzip().error_init(&error);
  zip_source_t* source =
      libzip().source_buffer_fragment_create(fragments.data(), fragments.size(), 0, &error);
  zip_t* archive = source == nullptr ? nullptr : libzip().open_from_source(source, ZIP_RDONLY, &error);
  const std::string cause = libzip().error_strerror(&error);
  libzip().error_fini(&error);
  if (archive == nullptr) {
    libzip().source_free(source);
    throw NotAJar(path, cause);
  }
  return archive;
}

}  // namespace

Jar::Jar(const std::string& path)
    : path_(path),
      file_(path),
      directory_(read_zip_directory(file_.bytes(), path)),
      archive_(directory_.names.empty() ? nullptr : open_archive(path, directory_), libzip().discard) {
  index_by_name_.reserve(directory_.names.size());
  for (size_t index = 0; index < directory_.names.size(); ++index) {
    index_by_name_[directory_.names[index]] = index;
  }
}

std::optional<std::vector<uint8_t>> Jar::read(std::string_view name, Checksum checksum) {
  const auto found = index_by_name_.find(name);
  if (found == index_by_name_.end()) {
    return std::nullopt;
  }
  const std::scoped_lock lock(mutex_);
  const auto fail = [&](std::string_view cause) {
    throw_unreadable(fmt::format("{} in {}", name, path_), cause);
  };
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      libzip().fopen_index(archive_.get(), found->second, 0), libzip().fclose);
  if (entry == nullptr) {
    fail(libzip().strerror(archive_.get()));
  }

  // The size in the directory may be wrong, and libzip compares the checksum only on reaching the end.
  std::vector<uint8_t> contents;
  std::array<uint8_t, 16384> chunk;
  while (const zip_int64_t count = libzip().fread(entry.get(), chunk.data(), chunk.size())) {
    if (count < 0) {
      if (checksum == Checksum::kIgnore &&
          libzip().error_code_zip(libzip().file_get_error(entry.get())) == ZIP_ER_CRC) {
        break;
      }
      fail(libzip().file_strerror(entry.get()));
    }
    if (contents.size() + count > limits::kFileBytes) {
      fail(fmt::format("it inflates to more than {} MB, which is edenvm's limit",
                       limits::kFileBytes / limits::kMiB));
    }
    contents.insert(contents.end(), chunk.begin(), chunk.begin() + count);
  }
  return contents;
}

std::vector<std::string> Jar::entry_names() const {
  std::vector<std::string> names;
  for (size_t index = 0; index < directory_.names.size(); ++index) {
    if (index_by_name_.at(directory_.names[index]) == index) {
      names.emplace_back(directory_.names[index]);
    }
  }
  return names;
}

}  // namespace edenvm::classfile
