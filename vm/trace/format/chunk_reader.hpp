// The file that a trace is read from, one checked chunk at a time. It is read once, so a pipe will do.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "vm/trace/format/compression.hpp"

namespace edenvm::vm::trace {

// Its message names the file, the cause and the way out.
class ReadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The file is of another kind. Whoever knows that kind can read on, even from a pipe.
class NotATrace : public ReadError {
 public:
  NotATrace(const std::string& message, std::string_view start, std::shared_ptr<std::FILE> rest)
      : ReadError(message), start(start), rest(std::move(rest)) {}

  std::string start;
  std::shared_ptr<std::FILE> rest;
};

class ChunkReader {
 public:
  // Checks the magic and the version.
  explicit ChunkReader(std::string path);

  // Valid until the next call. Nothing if the file ends before the chunk does.
  std::optional<std::string_view> next();
  bool at_end();

  const std::string& path() const { return path_; }
  uint32_t version() const { return version_; }
  uint64_t bytes_read() const { return bytes_read_; }
  uint64_t file_size() const { return file_size_; }  // Zero for a pipe.

  [[noreturn]] void reject_as_damaged(const std::string& what) const;
  [[noreturn]] void reject_as_unfinished() const;

 private:
  // Fewer bytes only at the end of the file.
  std::string_view read(size_t size);
  [[noreturn]] void reject_with_errno() const;

  const std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  Decompressor decompressor_;
  std::string stored_;
  std::vector<char> content_;
  uint32_t version_ = 0;
  uint64_t file_size_ = 0;
  uint64_t bytes_read_ = 0;
  uint64_t chunk_start_ = 0;
  uint64_t chunks_ = 0;
};

}  // namespace edenvm::vm::trace
