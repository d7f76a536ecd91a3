// zstd, one checksummed frame at a time. The library is loaded on first use, so a VM that records no trace
// does not pay for it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

struct ZSTD_CCtx_s;
struct ZSTD_DCtx_s;

namespace edenvm::vm::trace {

// Empty if the library is there. The classes below may be used only then.
std::string why_zstd_is_missing();

class Compressor {
 public:
  Compressor() = default;
  ~Compressor();
  Compressor(const Compressor&) = delete;
  Compressor& operator=(const Compressor&) = delete;

  // False if memory ran out.
  [[nodiscard]] bool append_frame(std::string_view content, std::string& out);

 private:
  ZSTD_CCtx_s* context_ = nullptr;
};

class Decompressor {
 public:
  Decompressor() = default;
  ~Decompressor();
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

  // The content, in `room`. Nothing if the frame is damaged or its content does not fit.
  std::optional<std::string_view> expand(std::string_view frame, std::span<char> room);

 private:
  ZSTD_DCtx_s* context_ = nullptr;
};

}  // namespace edenvm::vm::trace
