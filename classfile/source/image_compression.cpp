// A compressed resource is a header, which names a method, and then that method's output. The input of one
// method may be the output of another, header included. jlink has two methods:
//
//   --compress 1, "compact-cp": the texts of a class's constant pool are moved to the image's strings.
//   --compress 2, "zip": a zlib stream.
#include "classfile/source/image_compression.hpp"

#include <zlib.h>

#include <cstring>
#include <string>

#include "classfile/byte_reader.hpp"
#include "classfile/limits.hpp"
#include "classfile/source/shared_library.hpp"

namespace edenvm::classfile {
namespace {

using Buffer = std::vector<uint8_t>;

constexpr uint32_t kMagic = 0xCAFEFAFA;
constexpr int kMostLayers = 8;  // A damaged resource might expand to itself.

struct [[gnu::packed]] Header {
  uint32_t magic;
  uint64_t compressed_size;
  uint64_t size;
  uint32_t method;  // An offset into the strings, like the next.
  uint32_t configuration;
  uint8_t is_innermost;
};

void require(bool is_intact) {
  if (!is_intact) {
    throw FormatError("Damaged resource");
  }
}

Buffer inflate_zlib(Bytes stream, size_t size) {
  static const auto kUncompress = [] {
    decltype(&uncompress) function = nullptr;
    SharedLibrary("libz.so.1", "a compressed JDK").bind(function, "uncompress");
    return function;
  }();
  Buffer inflated(size);
  uLongf filled = size;
  require(kUncompress(inflated.data(), &filled, stream.data(), stream.size()) == Z_OK);
  inflated.resize(filled);
  return inflated;
}

// Puts the texts back into a constant pool.
class PoolRestorer {
 public:
  PoolRestorer(Bytes compacted, const ImageStrings& strings) : input_(compacted), strings_(strings) {}

  Buffer restore() && {
    constexpr size_t kMagicAndVersionBytes = 8;
    copy(kMagicAndVersionBytes);
    const uint16_t count = read_u16(copy(sizeof(uint16_t)).data());
    for (int index = 1; index < count;) {
      index += restore_entry();
    }
    copy(input_.remaining());
    return std::move(output_);
  }

 private:
  // The two tags that the method adds.
  static constexpr Tag kSharedText{23};
  static constexpr Tag kSharedDescriptor{25};

  // Returns the number of indices that the entry takes.
  int restore_entry() {
    const Tag tag{input_.u8()};
    if (tag == kSharedText || tag == kSharedDescriptor) {
      add_text(tag == kSharedText ? strings_(read_number(input_)) : read_descriptor());
      return 1;
    }
    output_.push_back(static_cast<uint8_t>(tag));
    switch (tag) {
      case Tag::kUtf8: copy(read_u16(copy(2).data())); return 1;
      case Tag::kClass:
      case Tag::kString:
      case Tag::kMethodType:
      case Tag::kModule:
      case Tag::kPackage: copy(2); return 1;
      case Tag::kMethodHandle: copy(3); return 1;
      case Tag::kLong:
      case Tag::kDouble: copy(8); return 2;
      default: copy(4); return 1;  // The parser will refuse a tag that does not exist.
    }
  }

  // A first byte with its top bit set has the number's length in its next two bits, and its highest five bits
  // in the rest. Otherwise the number has four bytes.
  static uint32_t read_number(ByteReader& input) {
    const uint8_t lead = input.u8();
    const bool is_short = (lead & 0x80) != 0;
    uint32_t value = is_short ? lead & 0x1F : lead;
    for (int length = is_short ? lead >> 5 & 3 : 4; length > 1; --length) {
      value = value << 8 | input.u8();
    }
    return value;
  }

  // A descriptor is stored without its class names, as in "(L;I)L;". A package and a simple name follow for
  // each L.
  std::string read_descriptor() {
    const std::string_view skeleton = strings_(read_number(input_));
    ByteReader names(input_.take(read_number(input_)));
    if (names.remaining() == 0) {
      return std::string(skeleton);
    }
    std::string descriptor;
    for (const char letter : skeleton) {
      descriptor += letter;
      if (letter == 'L') {
        const std::string_view package = strings_(read_number(names));
        descriptor.append(package).append(package.empty() ? "" : "/").append(strings_(read_number(names)));
      }
    }
    return descriptor;
  }

  void add_text(std::string_view text) {
    require(text.size() <= UINT16_MAX && output_.size() <= limits::kFileBytes);
    output_.push_back(static_cast<uint8_t>(Tag::kUtf8));
    output_.push_back(static_cast<uint8_t>(text.size() >> 8));
    output_.push_back(static_cast<uint8_t>(text.size()));
    output_.insert(output_.end(), text.begin(), text.end());
  }

  Bytes copy(size_t count) {
    const Bytes bytes = input_.take(count);
    output_.insert(output_.end(), bytes.begin(), bytes.end());
    return bytes;
  }

  ByteReader input_;
  const ImageStrings& strings_;
  Buffer output_;
};

std::optional<Header> header_of(Bytes bytes) {
  Header header{};
  if (bytes.size() >= sizeof header) {
    std::memcpy(&header, bytes.data(), sizeof header);
  }
  return header.magic == kMagic ? std::optional(header) : std::nullopt;
}

Buffer expand_layer(Bytes stored, const ImageStrings& strings) {
  const std::optional<Header> header = header_of(stored);
  require(header && header->size <= limits::kFileBytes);
  const Bytes payload = stored.subspan(sizeof(Header));
  const std::string_view method = strings(header->method);
  require(method == "zip" || method == "compact-cp");
  Buffer expanded =
      method == "zip" ? inflate_zlib(payload, header->size) : PoolRestorer(payload, strings).restore();
  require(expanded.size() == header->size);
  return expanded;
}

}  // namespace

std::optional<std::vector<uint8_t>> expand_resource(Bytes stored, const ImageStrings& strings) {
  try {
    Buffer expanded = expand_layer(stored, strings);
    for (int layers = 1; header_of(expanded); ++layers) {
      require(layers < kMostLayers);
      expanded = expand_layer(expanded, strings);
    }
    return expanded;
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

}  // namespace edenvm::classfile
