// Reads the big-endian numbers of class files and bytecode, at any alignment and with no bounds check.
#pragma once

#include <cstdint>

namespace edenvm::classfile {

constexpr uint16_t read_u16(const uint8_t* bytes) {
  return static_cast<uint16_t>(bytes[0] << 8 | bytes[1]);
}

constexpr uint32_t read_u32(const uint8_t* bytes) {
  return uint32_t{bytes[0]} << 24 | uint32_t{bytes[1]} << 16 | uint32_t{bytes[2]} << 8 | bytes[3];
}

constexpr int16_t read_i16(const uint8_t* bytes) {
  return static_cast<int16_t>(read_u16(bytes));
}

constexpr int32_t read_i32(const uint8_t* bytes) {
  return static_cast<int32_t>(read_u32(bytes));
}

}  // namespace edenvm::classfile
