// What the parts of the parser share: the cursor, the class so far, and the checks that all of them make.
// Messages are HotSpot's, since programs and their tests see them.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "classfile/byte_reader.hpp"
#include "classfile/parser.hpp"

namespace edenvm::classfile::parsing {

// The major version of a Java release's class files: java(8) is 52.
constexpr uint16_t java(int release) {
  return 44 + release;
}

constexpr unsigned number(CpIndex index) {
  return static_cast<unsigned>(index);
}

// Sorts `keys` and returns one that occurs twice, or null.
template <typename Key>
const Key* find_duplicate(std::vector<Key>& keys) {
  std::sort(keys.begin(), keys.end());
  const auto duplicate = std::adjacent_find(keys.begin(), keys.end());
  return duplicate == keys.end() ? nullptr : &*duplicate;
}

struct Context {
  Context(Bytes bytes, const ParseOptions& parse_options);

  bool since(int release) const { return file.major_version >= java(release); }
  bool checking() const { return !options.trusted; }
  bool is_interface() const { return (file.flags & access::kInterface) != 0; }
  bool has_tag(CpIndex index, Tag tag) const { return file.pool.tag(index) == tag; }

  // In a message, {class} stands for the name of the class.
  template <typename... Arguments>
  [[noreturn, gnu::cold, gnu::noinline]] void fail(const char* message, Arguments... arguments) const {
    throw FormatError(fmt::format(fmt::runtime(message), arguments..., fmt::arg("class", class_name)));
  }

  template <typename... Arguments>
  void require(bool condition, const char* message, Arguments... arguments) const {
    if (!condition) [[unlikely]] {
      fail(message, arguments...);
    }
  }

  // These read an index that must have a certain tag. In `message`, {} stands for the index.
  CpIndex read_index(Tag tag, const char* message) {
    const CpIndex index = in.index();
    require(has_tag(index, tag), message, number(index));
    return index;
  }
  CpIndex read_optional_index(Tag tag, const char* message);
  std::string_view read_utf8(const char* message) { return file.pool.utf8(read_index(Tag::kUtf8, message)); }
  // A count, then that many indices of classes.
  std::vector<CpIndex> read_class_list(const char* message);

  // JVMS 4.2 and 4.3. These pass anything in a trusted class. The rules are today's for every version, though
  // HotSpot holds names before version 49 to those of Java identifiers.
  void check_class_name(std::string_view name) const;
  void check_field(std::string_view name, std::string_view descriptor) const;
  void check_method_name(std::string_view name) const;
  void check_method_descriptor(std::string_view name, std::string_view descriptor) const;
  [[noreturn]] void fail_descriptor(std::string_view kind, std::string_view name,
                                    std::string_view descriptor) const;

  ByteReader in;
  ParseOptions options;
  std::string_view class_name;
  ClassFile file;
  size_t bootstrap_methods_needed = 0;  // One more than the highest that the pool names.
  std::optional<Tag> first_module_tag;  // Of the first Module or Package constant.
};

}  // namespace edenvm::classfile::parsing
