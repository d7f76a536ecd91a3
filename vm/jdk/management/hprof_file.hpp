// The bytes of an HPROF file: big-endian records, of which the heap's are gathered in segments. An id has
// eight bytes. Trouble is thrown as std::system_error.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace edenvm::vm::jdk::management {

class HprofFile {
 public:
  enum class Tag : uint8_t {
    kText = 1,
    kLoadClass = 2,
    kFrame = 4,
    kTrace = 5,
    kSegment = 0x1C,
    kEnd = 0x2C
  };

  // A record's length has four bytes.
  static constexpr size_t kLongestRecord = 0xFFFF0000;

  // Only its owner may read the file, since a heap holds secrets. It must not exist.
  explicit HprofFile(const std::string& path);

  // What is put after either of these belongs to that record, and must add up to `bytes`.
  void begin_record(Tag tag, size_t bytes);
  void begin_heap_record(size_t bytes);

  HprofFile& put(uint64_t value, size_t bytes) {
    for (size_t shift = 8 * bytes; shift > 0; shift -= 8) {
      buffer_ += static_cast<char>(value >> (shift - 8));
    }
    if (buffer_.size() >= kBufferBytes && !segment_start_) [[unlikely]] {
      flush();
    }
    return *this;
  }
  HprofFile& put_id(const void* address) { return put(reinterpret_cast<uintptr_t>(address), sizeof address); }
  void put_text(std::string_view text) { buffer_ += text; }

  // Returns the size of the file.
  size_t finish();

 private:
  static constexpr size_t kBufferBytes = 1 << 20;

  void end_segment();
  void flush();

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::string buffer_;
  std::optional<size_t> segment_start_;  // In the buffer, while small heap records are being gathered.
  size_t written_ = 0;
};

}  // namespace edenvm::vm::jdk::management
