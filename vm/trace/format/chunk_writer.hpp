// The file that a trace is written to: the magic, then compressed chunks that each stand alone. Whenever the
// process dies, the file is a prefix of a valid one.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "vm/trace/format/compression.hpp"

namespace edenvm::vm::trace {

class ChunkWriter {
 public:
  // Creates missing folders, and checks that the file can be written. Chunks wait in memory until start().
  ChunkWriter(std::string path, uint32_t version);
  ~ChunkWriter();
  ChunkWriter(const ChunkWriter&) = delete;
  ChunkWriter& operator=(const ChunkWriter&) = delete;

  void start();
  void write(std::string_view content);
  // Writes a chunk that the next one replaces. False before start(), and on a pipe, which cannot take it
  // back.
  bool write_provisionally(std::string_view content);
  // Later calls do nothing.
  void close();

  // Keeps the first cause, and closes.
  void fail(const std::string& cause);
  const std::string& error() const { return error_; }

 private:
  void fail_with_errno();
  void check_that_file_can_be_made();
  void append_chunk(std::string_view content);
  void send_waiting_bytes();

  const std::string path_;
  std::string error_;
  Compressor compressor_;
  std::string waiting_;
  int descriptor_ = -1;
  uint64_t chunks_ = 0;
  uint64_t settled_bytes_ = 0;  // Where a provisional chunk begins.
  bool is_regular_ = false;
  bool has_provisional_chunk_ = false;
  bool started_ = false;
  bool closed_ = false;
};

}  // namespace edenvm::vm::trace
