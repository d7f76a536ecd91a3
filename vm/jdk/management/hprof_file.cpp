#include "vm/jdk/management/hprof_file.hpp"

#include <fcntl.h>

#include <chrono>
#include <system_error>

namespace edenvm::vm::jdk::management {
namespace {

[[noreturn]] void fail() {
  throw std::system_error(errno, std::generic_category());
}

}  // namespace

HprofFile::HprofFile(const std::string& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
  file_.reset(descriptor < 0 ? nullptr : fdopen(descriptor, "w"));
  if (file_ == nullptr) {
    fail();
  }
  put_text("JAVA PROFILE 1.0.2");
  put(0, 1).put(sizeof(void*), 4);
  put(std::chrono::system_clock::now().time_since_epoch() / std::chrono::milliseconds(1), 8);
}

void HprofFile::begin_record(Tag tag, size_t bytes) {
  end_segment();
  constexpr uint32_t kMicrosecondsSinceStart = 0;
  put(static_cast<uint8_t>(tag), 1).put(kMicrosecondsSinceStart, 4).put(bytes, 4);
}

// A large record has a segment to itself, whose length is known, so it need not wait in memory.
void HprofFile::begin_heap_record(size_t bytes) {
  if (bytes >= kBufferBytes) {
    begin_record(Tag::kSegment, bytes);
  } else if (!segment_start_ || buffer_.size() >= kBufferBytes) {
    end_segment();
    flush();
    begin_record(Tag::kSegment, 0);
    segment_start_ = buffer_.size();
  }
}

void HprofFile::end_segment() {
  if (segment_start_) {
    const size_t length = buffer_.size() - *segment_start_;
    for (size_t index = 0; index < 4; ++index) {
      buffer_[*segment_start_ - 1 - index] = static_cast<char>(length >> (8 * index));
    }
    segment_start_.reset();
  }
}

void HprofFile::flush() {
  if (std::fwrite(buffer_.data(), 1, buffer_.size(), file_.get()) != buffer_.size()) {
    fail();
  }
  written_ += buffer_.size();
  buffer_.clear();
}

size_t HprofFile::finish() {
  begin_record(Tag::kEnd, 0);
  flush();
  if (std::fclose(file_.release()) != 0) {
    fail();
  }
  return written_;
}

}  // namespace edenvm::vm::jdk::management
