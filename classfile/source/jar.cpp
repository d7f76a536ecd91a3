#include "classfile/source/jar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "classfile/limits.hpp"
#include "classfile/source/libzip.hpp"

namespace edenvm::classfile {
namespace {

constexpr std::array<uint8_t, 4> kEntrySignature = {'P', 'K', 3, 4};

// Returns null, and sets `cause`, if the bytes are not an archive.
zip_t* try_open(Bytes bytes, std::string& cause) {
  zip_error_t error;
  libzip().error_init(&error);
  zip_source_t* source = libzip().source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  zip_t* archive = source == nullptr ? nullptr : libzip().open_from_source(source, ZIP_RDONLY, &error);
  if (archive == nullptr) {
    libzip().source_free(source);
    cause = libzip().error_strerror(&error);
  }
  libzip().error_fini(&error);
  return archive;
}

zip_t* open_archive(const std::string& path, Bytes bytes) {
  std::string cause = "the file is empty";
  zip_t* archive = bytes.empty() ? nullptr : try_open(bytes, cause);
  if (archive == nullptr) {
    // A jar may have a launch script in front of it, which the offsets in its directory do not count.
    const auto first_entry =
        std::search(bytes.begin(), bytes.end(), kEntrySignature.begin(), kEntrySignature.end());
    if (first_entry != bytes.begin() && first_entry != bytes.end()) {
      archive = try_open(Bytes(first_entry, bytes.end()), cause);
    }
  }
  if (archive == nullptr) {
    throw_unreadable(path, fmt::format("it is not a jar, or it is damaged ({})", cause));
  }
  return archive;
}

}  // namespace

Jar::Jar(const std::string& path)
    : path_(path), file_(path), archive_(open_archive(path, file_.bytes()), libzip().discard) {}

std::optional<std::vector<uint8_t>> Jar::read(const std::string& name, Match match) {
  const std::scoped_lock lock(mutex_);
  const zip_int64_t index =
      libzip().name_locate(archive_.get(), name.c_str(), match == Match::kExact ? 0 : ZIP_FL_NOCASE);
  if (index < 0) {
    return std::nullopt;
  }
  const auto fail = [&](std::string_view cause) {
    throw_unreadable(fmt::format("{} in {}", name, path_), cause);
  };
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      libzip().fopen_index(archive_.get(), index, 0), libzip().fclose);
  if (entry == nullptr) {
    fail(libzip().strerror(archive_.get()));
  }

  // The size in the directory may be wrong, and libzip compares the checksum only on reaching the end.
  std::vector<uint8_t> contents;
  std::array<uint8_t, 16384> chunk;
  while (const zip_int64_t count = libzip().fread(entry.get(), chunk.data(), chunk.size())) {
    if (count < 0) {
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

std::vector<std::string> Jar::entry_names() {
  const std::scoped_lock lock(mutex_);
  std::vector<std::string> names;
  while (const char* name = libzip().get_name(archive_.get(), names.size(), 0)) {
    names.emplace_back(name);
  }
  return names;
}

}  // namespace edenvm::classfile
