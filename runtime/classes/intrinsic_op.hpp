// The library's methods that are so small and so common that the fast tier has an op for each. The switch
// tier runs their bytecode or their intrinsic, with the same result.
#pragma once

#include <cstdint>

namespace edenvm::runtime {

enum class IntrinsicOp : uint8_t {
  kNone,
  kMinInt,
  kMinLong,
  kMaxInt,
  kMaxLong,
  kAbsInt,
  kAbsLong,
  kAbsDouble,
  kSquareRoot,
  kRotateLeftInt,
  kRotateLeftLong,
  kRotateRightInt,
  kRotateRightLong,
  kSameBits,  // As floatToRawIntBits.
  kGetClass,
  kIsInstance,
  kStringLength,
  kStringCharAt,
};

// The offsets of the fields that those ops read. The library sets them as it loads the classes.
struct IntrinsicLayout {
  uint32_t string_bytes = 0;
  uint32_t string_coder = 0;  // A byte: how far to shift from characters to bytes.
  uint32_t mirror_klass = 0;
};

[[gnu::visibility("hidden")]] inline constinit IntrinsicLayout intrinsic_layout;

}  // namespace edenvm::runtime
