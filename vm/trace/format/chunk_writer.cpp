#include "vm/trace/format/chunk_writer.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "vm/trace/format/encoding.hpp"

namespace edenvm::vm::trace {
namespace {

constexpr int kOpenFlags = O_WRONLY | O_CLOEXEC;
constexpr mode_t kFileMode = 0666;
constexpr mode_t kFolderMode = 0777;

std::string little_endian(uint32_t value) {
  std::string bytes;
  for (int shift = 0; shift < 32; shift += 8) {
    bytes += static_cast<char>(value >> shift);
  }
  return bytes;
}

}  // namespace

ChunkWriter::ChunkWriter(std::string path, uint32_t version)
    : path_(std::move(path)), waiting_(std::string(kMagic) + little_endian(version)) {
  if (const std::string cause = why_zstd_is_missing(); !cause.empty()) {
    error_ = cause;
    closed_ = true;
    return;
  }
  descriptor_ = open(path_.c_str(), kOpenFlags);
  if (descriptor_ < 0 && errno == ENOENT) {
    check_that_file_can_be_made();
  } else if (descriptor_ < 0) {
    fail_with_errno();
  }
}

ChunkWriter::~ChunkWriter() {
  close();
}

// The file is removed again, so that a run that fails to start leaves no trace, however it ends.
void ChunkWriter::check_that_file_can_be_made() {
  for (size_t slash = path_.find('/', 1); slash != std::string::npos; slash = path_.find('/', slash + 1)) {
    if (mkdir(path_.substr(0, slash).c_str(), kFolderMode) != 0 && errno != EEXIST) {
      return fail_with_errno();
    }
  }
  const int probe = open(path_.c_str(), kOpenFlags | O_CREAT | O_EXCL, kFileMode);
  if (probe >= 0) {
    ::close(probe);
    unlink(path_.c_str());
  } else if (errno != EEXIST) {  // A symbolic link to a file that is yet to be made.
    fail_with_errno();
  }
}

void ChunkWriter::start() {
  if (closed_ || std::exchange(started_, true)) {
    return;
  }
  if (descriptor_ < 0) {
    descriptor_ = open(path_.c_str(), kOpenFlags | O_CREAT, kFileMode);
  }
  struct stat status {};
  if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) {
    return fail_with_errno();
  }
  is_regular_ = S_ISREG(status.st_mode);
  if (is_regular_ && flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    return fail("another process is writing it. Put %p in the name, for the process id");
  }
  has_provisional_chunk_ = is_regular_;  // The earlier trace is dropped in the same way.
  const size_t size = waiting_.size();
  send_waiting_bytes();
  settled_bytes_ = size;
}

void ChunkWriter::write(std::string_view content) {
  append_chunk(content);
  ++chunks_;
  if (started_) {
    const size_t size = waiting_.size();
    send_waiting_bytes();
    settled_bytes_ += size;
  }
}

bool ChunkWriter::write_provisionally(std::string_view content) {
  if (is_regular_) {
    append_chunk(content);
    send_waiting_bytes();
    has_provisional_chunk_ = true;
  }
  return is_regular_;
}

void ChunkWriter::append_chunk(std::string_view content) {
  if (closed_) {
    return;
  }
  const size_t header = waiting_.size();
  waiting_.resize(header + kChunkHeaderBytes);
  if (!compressor_.append_frame(content, waiting_)) {
    return fail("There is no memory to compress it");
  }
  const auto frame_bytes = static_cast<uint32_t>(waiting_.size() - header - kChunkHeaderBytes);
  waiting_.replace(header, kChunkHeaderBytes,
                   little_endian(frame_bytes) + little_endian(chunk_check(frame_bytes, chunks_)));
}

void ChunkWriter::send_waiting_bytes() {
  if (closed_) {
    return;
  }
  // Cut first: half of a new chunk over half of an old one would read as damage.
  const auto settled = static_cast<off_t>(settled_bytes_);
  if (std::exchange(has_provisional_chunk_, false) &&
      (ftruncate(descriptor_, settled) != 0 || lseek(descriptor_, settled, SEEK_SET) < 0)) {
    return fail_with_errno();
  }
  for (std::string_view rest = waiting_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno != EINTR) {
      return fail_with_errno();
    }
  }
  waiting_.clear();
}

void ChunkWriter::close() {
  closed_ = true;
  // A network file system may report a full disk only now.
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) {
    fail_with_errno();
  }
}

void ChunkWriter::fail(const std::string& cause) {
  if (error_.empty()) {
    error_ = "Cannot write the trace " + path_ + ": " + cause + ".";
  }
  close();
}

void ChunkWriter::fail_with_errno() {
  fail(std::strerror(errno));
}

}  // namespace edenvm::vm::trace
