#include "vm/trace/format/chunk_reader.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "vm/trace/format/encoding.hpp"

namespace edenvm::vm::trace {
namespace {

uint32_t little_endian(std::string_view bytes) {
  uint32_t value = 0;
  for (size_t index = 0; index < sizeof value; ++index) {
    value |= uint32_t{static_cast<uint8_t>(bytes[index])} << (8 * index);
  }
  return value;
}

}  // namespace

ChunkReader::ChunkReader(std::string path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "rbe"), std::fclose) {
  struct stat status {};
  if (file_ == nullptr || fstat(fileno(file_.get()), &status) != 0) {
    reject_with_errno();
  }
  file_size_ = S_ISREG(status.st_mode) ? status.st_size : 0;

  const std::string_view start = read(kMagic.size() + sizeof kFormatVersion);
  if (start.empty()) {
    throw ReadError(path_ + " is empty. Record a trace with: edenvm trace -o FILE MAIN");
  }
  if (!kMagic.starts_with(start.substr(0, kMagic.size()))) {
    throw NotATrace(path_ + " is not an edenvm trace. Record one with: edenvm trace -o FILE MAIN", start,
                    std::move(file_));
  }
  if (start.size() < kMagic.size() + sizeof kFormatVersion) {
    reject_as_unfinished();
  }
  version_ = little_endian(start.substr(kMagic.size()));
  if (version_ == 0) {
    reject_as_damaged("there is no format version 0");
  }
  if (version_ > kFormatVersion) {
    throw ReadError(path_ + " is a trace of format version " + std::to_string(version_) +
                    ", and this edenvm reads up to version " + std::to_string(kFormatVersion) +
                    ". Open it with a newer edenvm.");
  }
  if (const std::string cause = why_zstd_is_missing(); !cause.empty()) {
    throw ReadError(cause);
  }
  content_.resize(kMaxChunkContent);
}

std::optional<std::string_view> ChunkReader::next() {
  chunk_start_ = bytes_read_;
  const std::string_view header = read(kChunkHeaderBytes);
  if (header.size() < kChunkHeaderBytes) {
    return std::nullopt;
  }
  const uint32_t frame_bytes = little_endian(header);
  const uint32_t check = little_endian(header.substr(sizeof frame_bytes));
  if (check != chunk_check(frame_bytes, chunks_++) || frame_bytes > kMaxChunkFrame) {
    reject_as_damaged("a chunk's length fails its check");
  }
  const std::string_view frame = read(frame_bytes);
  if (frame.size() < frame_bytes) {
    return std::nullopt;
  }
  const std::optional<std::string_view> content = decompressor_.expand(frame, content_);
  if (!content) {
    reject_as_damaged("a chunk does not decompress, or fails its checksum");
  }
  return content;
}

bool ChunkReader::at_end() {
  return read(1).empty();
}

std::string_view ChunkReader::read(size_t size) {
  stored_.resize(size);
  const size_t count = std::fread(stored_.data(), 1, size, file_.get());
  if (std::ferror(file_.get()) != 0) {
    reject_with_errno();
  }
  bytes_read_ += count;
  return {stored_.data(), count};
}

void ChunkReader::reject_as_damaged(const std::string& what) const {
  throw ReadError(path_ + " is damaged after byte " + std::to_string(chunk_start_) + ": " + what +
                  ". Copy or record it again; its first " + std::to_string(chunk_start_) +
                  " bytes, cut off with `head -c`, may still read.");
}

void ChunkReader::reject_as_unfinished() const {
  throw ReadError(path_ + " ends before its header does, so it holds no events. Record it again.");
}

void ChunkReader::reject_with_errno() const {
  throw ReadError("Cannot read " + path_ + ": " + std::strerror(errno) + ".");
}

}  // namespace edenvm::vm::trace
