// A cursor over class-file bytes. Reading past the end throws FormatError.
#pragma once

#include <cstdint>

#include "classfile/big_endian.hpp"
#include "classfile/parser.hpp"

namespace edenvm::classfile {

class ByteReader {
 public:
  explicit ByteReader(Bytes bytes) : position_(bytes.data()), end_(bytes.data() + bytes.size()) {}

  const uint8_t* position() const { return position_; }
  size_t remaining() const { return end_ - position_; }

  void require(size_t count) const {
    if (count > remaining()) [[unlikely]] {
      throw_truncated();
    }
  }

  Bytes take(size_t count) {
    require(count);
    position_ += count;
    return {position_ - count, count};
  }

  uint8_t u8() { return take(1).front(); }
  uint16_t u16() { return read_u16(take(2).data()); }
  uint32_t u32() { return read_u32(take(4).data()); }
  CpIndex index() { return CpIndex{u16()}; }

 private:
  [[noreturn, gnu::noinline]] static void throw_truncated() { throw FormatError("Truncated class file"); }

  const uint8_t* position_;
  const uint8_t* end_;
};

}  // namespace edenvm::classfile
