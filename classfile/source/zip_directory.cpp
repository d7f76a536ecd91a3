// The records are those of PKWARE's APPNOTE, section 4.3. Their numbers are little-endian, as the machine's
// are.
//
//   launch script | entries | directory | zip64 end, zip64 locator | end, comment | padding
#include "classfile/source/zip_directory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <optional>

namespace edenvm::classfile {
namespace {

static_assert(std::endian::native == std::endian::little);

struct LocalHeader {
  static constexpr uint32_t kSignature = 0x04034B50;
  uint32_t signature;
};

struct [[gnu::packed]] DirectoryEntry {
  static constexpr uint32_t kSignature = 0x02014B50;
  static constexpr uint16_t kEncrypted = 1;
  static constexpr uint16_t kStored = 0;
  static constexpr uint16_t kDeflated = 8;

  uint32_t signature;
  uint32_t versions;
  uint16_t flags;
  uint16_t method;
  uint32_t modified;
  uint32_t checksum;
  uint32_t compressed_size;
  uint32_t size;
  uint16_t name_length;
  uint16_t extra_length;
  uint16_t comment_length;
  uint16_t disk;
  uint16_t internal_attributes;
  uint32_t external_attributes;
  uint32_t offset;
};

struct [[gnu::packed]] End64 {
  static constexpr uint32_t kSignature = 0x06064B50;
  uint32_t signature = kSignature;
  uint64_t bytes_that_follow = 44;
  uint32_t versions = 0;
  uint64_t disks = 0;
  uint64_t entries_on_disk = 0;
  uint64_t entries = 0;
  uint64_t directory_size = 0;
  uint64_t directory_offset = 0;
};

struct [[gnu::packed]] Locator64 {
  static constexpr uint32_t kSignature = 0x07064B50;
  uint32_t signature = kSignature;
  uint32_t disk = 0;
  uint64_t end_offset = 0;
  uint32_t disk_count = 1;
};

// A field with all its bits set defers to the End64.
struct [[gnu::packed]] End {
  static constexpr uint32_t kSignature = 0x06054B50;
  uint32_t signature = kSignature;
  uint32_t disks = 0;
  uint16_t entries_on_disk = UINT16_MAX;
  uint16_t entries = UINT16_MAX;
  uint32_t directory_size = UINT32_MAX;
  uint32_t directory_offset = UINT32_MAX;
  uint16_t comment_length = 0;
};

// Nothing unless such a record lies there. A position that has wrapped below zero is beyond the file.
template <class Record>
std::optional<Record> record_at(Bytes bytes, uint64_t position) {
  if (position > bytes.size() || bytes.size() - position < sizeof(Record)) {
    return std::nullopt;
  }
  Record record{};
  std::memcpy(&record, &bytes[position], sizeof record);
  return record.signature == Record::kSignature ? std::optional(record) : std::nullopt;
}

template <class Record>
void append(std::vector<uint8_t>& bytes, const Record& record) {
  bytes.resize(bytes.size() + sizeof record);
  std::memcpy(&bytes[bytes.size() - sizeof record], &record, sizeof record);
}

struct DirectoryPlace {
  uint64_t end;  // In the file.
  uint64_t size;
  uint64_t offset;  // From the start of the archive.

  uint64_t start() const { return end - size; }
  uint64_t archive_start() const { return start() - offset; }
  bool fits() const { return size <= end && offset <= start(); }
};

DirectoryPlace place_given_by(Bytes file, const End& end, uint64_t position) {
  const uint64_t locator_position = position - sizeof(Locator64);
  if (const auto locator = record_at<Locator64>(file, locator_position)) {
    // A launch script makes the locator's offset too small. The record is then sought just before it.
    for (const uint64_t candidate : {uint64_t{locator->end_offset}, locator_position - sizeof(End64)}) {
      if (const auto wide = record_at<End64>(file, candidate)) {
        return {candidate, wide->directory_size, wide->directory_offset};
      }
    }
  }
  return {position, end.directory_size, end.directory_offset};
}

// The last End counts whose comment reaches to the end of the file, or which leads to a directory and an
// entry.
std::optional<DirectoryPlace> find_directory(Bytes file) {
  const size_t farthest = std::min(file.size(), sizeof(End) + UINT16_MAX);
  for (size_t distance = sizeof(End); distance <= farthest; ++distance) {
    const size_t position = file.size() - distance;
    const std::optional<End> end = record_at<End>(file, position);
    if (!end) {
      continue;
    }
    const DirectoryPlace place = place_given_by(file, *end, position);
    if (sizeof(End) + end->comment_length == distance ||
        (place.fits() && record_at<DirectoryEntry>(file, place.start()) &&
         record_at<LocalHeader>(file, place.archive_start()))) {
      return place;
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> list_names(Bytes directory, const std::string& path) {
  std::vector<std::string_view> names;
  while (!directory.empty()) {
    const std::optional<DirectoryEntry> entry = record_at<DirectoryEntry>(directory, 0);
    const size_t length =
        entry ? sizeof(DirectoryEntry) + entry->name_length + entry->extra_length + entry->comment_length : 0;
    if (!entry || length > directory.size()) {
      throw NotAJar(path, "its directory is malformed");
    }
    names.emplace_back(reinterpret_cast<const char*>(directory.data()) + sizeof(DirectoryEntry),
                       size_t{entry->name_length});
    if ((entry->flags & DirectoryEntry::kEncrypted) != 0) {
      throw NotAJar(path, fmt::format("{} is encrypted", names.back()));
    }
    if (entry->method != DirectoryEntry::kStored && entry->method != DirectoryEntry::kDeflated) {
      throw NotAJar(path, fmt::format("{} is neither stored nor deflated", names.back()));
    }
    directory = directory.subspan(length);
  }
  return names;
}

}  // namespace

ZipDirectory read_zip_directory(Bytes file, const std::string& path) {
  const std::optional<DirectoryPlace> place = find_directory(file);
  if (!place || !place->fits()) {
    throw NotAJar(path, file.empty() ? "the file is empty" : "it has no zip directory");
  }
  ZipDirectory directory{.archive = file.subspan(place->archive_start(), place->offset + place->size),
                         .ending = {},
                         .names = list_names(file.subspan(place->start(), place->size), path)};
  append(directory.ending, End64{.entries_on_disk = directory.names.size(),
                                 .entries = directory.names.size(),
                                 .directory_size = place->size,
                                 .directory_offset = place->offset});
  append(directory.ending, Locator64{.end_offset = directory.archive.size()});
  append(directory.ending, End{});
  return directory;
}

bool is_zip_file(Bytes file) {
  return find_directory(file).has_value();
}

NotAJar::NotAJar(const std::string& path, std::string_view cause)
    : SourceError(fmt::format("Cannot read {}: it is not a jar, or it is damaged ({})", path, cause)) {}

}  // namespace edenvm::classfile
