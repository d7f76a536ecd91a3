// Expands a resource of an image that was linked with `jlink --compress`.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "classfile/constant_pool.hpp"

namespace edenvm::classfile {

// Gives the text at an offset into the image's table of strings.
using ImageStrings = std::function<std::string_view(uint64_t offset)>;

// Nothing if the bytes are damaged. Throws SourceError if they need zlib and it cannot be loaded.
std::optional<std::vector<uint8_t>> expand_resource(Bytes stored, const ImageStrings& strings);

}  // namespace edenvm::classfile
