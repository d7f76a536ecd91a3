// The jimage format, version 1.0. Its 32-bit words are in the byte order of the machine.
//
//   header | redirects | location offsets | locations | strings | resources
//
// A resource is called "/module/parent/base.extension". The two tables after the header are a perfect hash
// from that name to its location, which gives the four parts as offsets into the strings, and the place of
// the bytes.
#include "classfile/source/jdk_image.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <mutex>

#include "classfile/source/image_compression.hpp"
#include "classfile/source/mapped_file.hpp"

namespace edenvm::classfile {
namespace {

constexpr uint32_t kMagic = 0xCAFEDADA;
constexpr uint32_t kVersion = 0x0001'0000;
constexpr uint32_t kHashPrime = 0x01000193;

struct Header {
  uint32_t magic;
  uint32_t version;
  uint32_t flags;
  uint32_t resource_count;
  uint32_t table_length;
  uint32_t locations_size;
  uint32_t strings_size;
};

struct Location {
  std::string_view module;
  std::string_view parent;
  std::string_view base;
  std::string_view extension;
  uint64_t offset;
  uint64_t compressed_size;  // Zero when stored as it is.
  uint64_t size;

  bool is_class_in(std::string_view wanted_module) const {
    return extension == "class" && module == wanted_module;
  }
  std::string class_name() const {
    return std::string(parent).append(parent.empty() ? "" : "/").append(base);
  }
};

uint32_t hash_class_path(std::string_view module, std::string_view name, uint32_t seed) {
  for (const std::string_view part :
       std::initializer_list<std::string_view>{"/", module, "/", name, ".class"}) {
    for (const char letter : part) {
      seed = (seed * kHashPrime) ^ static_cast<uint8_t>(letter);
    }
  }
  return seed & 0x7FFFFFFF;
}

}  // namespace

class JdkImage::Index {
 public:
  explicit Index(const std::string& path) : path_(path), file_(path), resources_(file_.bytes()) {
    Header header{};
    std::memcpy(&header, take_section(sizeof header).data(), sizeof header);
    if (header.magic != kMagic || header.version != kVersion) {
      throw_unreadable(path_, "it is not a JDK image of version 1.0");
    }
    slot_count_ = header.table_length;
    redirects_ = take_section(slot_count_ * sizeof(uint32_t));
    location_offsets_ = take_section(slot_count_ * sizeof(uint32_t));
    locations_ = take_section(header.locations_size);
    strings_ = take_section(header.strings_size);
  }

  size_t slot_count() const { return slot_count_; }

  // The one slot that can hold the class. A name that is absent may lead to the slot of another.
  std::optional<size_t> slot_for(std::string_view module, std::string_view name) const {
    if (slot_count_ == 0) {
      return std::nullopt;
    }
    // A negative redirect is the complement of the slot, and a positive one the seed of a second hash.
    const auto redirect =
        static_cast<int32_t>(word(redirects_, hash_class_path(module, name, kHashPrime) % slot_count_));
    if (redirect == 0) {
      return std::nullopt;
    }
    return redirect < 0 ? static_cast<size_t>(~redirect)
                        : hash_class_path(module, name, redirect) % slot_count_;
  }

  // A location is a list of attributes. Each is a byte with its kind above and its length less one in the low
  // three bits, then a big-endian value. An attribute that is left out is zero.
  Location location(size_t slot) const {
    enum Kind { kEnd, kModule, kParent, kBase, kExtension, kOffset, kCompressedSize, kSize, kKindCount };
    std::array<uint64_t, kKindCount> values{};
    for (uint64_t position = word(location_offsets_, slot);;) {
      const uint8_t lead = slice(locations_, position, 1).front();
      const int kind = lead >> 3;
      if (kind == kEnd) {
        break;
      }
      require_intact(kind < kKindCount);
      const Bytes value = slice(locations_, position + 1, (lead & 7) + 1);
      for (const uint8_t byte : value) {
        values[kind] = values[kind] << 8 | byte;
      }
      position += 1 + value.size();
    }
    return {
        string(values[kModule]), string(values[kParent]), string(values[kBase]), string(values[kExtension]),
        values[kOffset],         values[kCompressedSize], values[kSize]};
  }

  std::optional<Location> locate_class(std::string_view module, std::string_view name) const {
    const std::optional<size_t> slot = slot_for(module, name);
    if (!slot) {
      return std::nullopt;
    }
    const Location found = location(*slot);
    return found.is_class_in(module) && found.class_name() == name ? std::optional(found) : std::nullopt;
  }

  std::vector<uint8_t> copy(const Location& location) const {
    if (location.compressed_size == 0) {
      return file_.copy(slice(resources_, location.offset, location.size));
    }
    std::optional<std::vector<uint8_t>> expanded =
        expand_resource(file_.copy(slice(resources_, location.offset, location.compressed_size)),
                        [this](uint64_t offset) { return string(offset); });
    require_intact(expanded && expanded->size() == location.size);
    return *std::move(expanded);
  }

  Bytes view(const Location& location) const {
    if (location.compressed_size == 0) {
      return slice(resources_, location.offset, location.size);
    }
    const std::scoped_lock lock(mutex_);
    const auto known = expanded_.find(location.offset);
    return known != expanded_.end() ? known->second : expanded_[location.offset] = copy(location);
  }

 private:
  void require_intact(bool condition) const {
    if (!condition) {
      throw_unreadable(path_, "the image is damaged. Reinstall the JDK.");
    }
  }

  Bytes slice(Bytes section, uint64_t offset, uint64_t size) const {
    require_intact(offset <= section.size() && size <= section.size() - offset);
    return section.subspan(offset, size);
  }

  Bytes take_section(uint64_t size) {
    const Bytes section = slice(resources_, 0, size);
    resources_ = resources_.subspan(size);
    return section;
  }

  uint32_t word(Bytes table, size_t index) const {
    uint32_t value = 0;
    std::memcpy(&value, slice(table, index * sizeof value, sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view string(uint64_t offset) const {
    const std::string_view strings(reinterpret_cast<const char*>(strings_.data()), strings_.size());
    const size_t end = strings.find('\0', offset);
    require_intact(end != strings.npos);
    return strings.substr(offset, end - offset);
  }

  std::string path_;
  MappedFile file_;
  Bytes resources_;  // What is left of the file once the other sections are taken.
  size_t slot_count_ = 0;
  Bytes redirects_;
  Bytes location_offsets_;
  Bytes locations_;
  Bytes strings_;

  mutable std::mutex mutex_;
  mutable std::map<uint64_t, std::vector<uint8_t>> expanded_;  // What view() has handed out, by offset.
};

JdkImage::JdkImage(const std::string& path) : index_(std::make_unique<Index>(path)) {}

JdkImage::~JdkImage() = default;

std::optional<Bytes> JdkImage::find_class(std::string_view module, std::string_view name) const {
  const std::optional<Location> location = index_->locate_class(module, name);
  return location ? std::optional(index_->view(*location)) : std::nullopt;
}

std::optional<std::vector<uint8_t>> JdkImage::copy_class(std::string_view module,
                                                         std::string_view name) const {
  const std::optional<Location> location = index_->locate_class(module, name);
  return location ? std::optional(index_->copy(*location)) : std::nullopt;
}

std::vector<std::string> JdkImage::module_names() const {
  std::vector<std::string> names;
  for (size_t slot = 0; slot < index_->slot_count(); ++slot) {
    const Location location = index_->location(slot);
    if (location.base == "module-info" && location.extension == "class") {
      names.emplace_back(location.module);
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::vector<std::string> JdkImage::class_names(std::string_view module) const {
  std::vector<std::string> names;
  for (size_t slot = 0; slot < index_->slot_count(); ++slot) {
    const Location location = index_->location(slot);
    if (location.is_class_in(module) && location.base != "module-info") {
      names.push_back(location.class_name());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace edenvm::classfile
