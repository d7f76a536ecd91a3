// The numbers and texts that an archive is made of, in this machine's byte order.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

namespace edenvm::vm::jdk::archive {

// Why an archive cannot be written or used: a clause, such as "it is damaged".
class ArchiveError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn, gnu::cold]] inline void reject_as_damaged() {
  throw ArchiveError("it is damaged");
}

class Output {
 public:
  void number(uint32_t value) { bytes(&value, sizeof value); }
  void wide_number(uint64_t value) { bytes(&value, sizeof value); }
  void bytes(const void* start, size_t size) { bytes_.append(static_cast<const char*>(start), size); }

  void text(std::string_view text) {
    number(text.size());
    bytes_ += text;
  }

  const std::string& written() const { return bytes_; }

 private:
  std::string bytes_;
};

// Throws ArchiveError rather than read beyond the end.
class Input {
 public:
  explicit Input(std::string_view bytes) : rest_(bytes) {}

  uint32_t number() { return read<uint32_t>(); }
  uint64_t wide_number() { return read<uint64_t>(); }
  std::string_view text() { return bytes(number()); }

  uint32_t number_below(size_t limit) {
    const uint32_t value = number();
    if (value >= limit) {
      reject_as_damaged();
    }
    return value;
  }

  // Of things that follow, each of which takes at least a byte.
  uint32_t count() { return number_below(rest_.size()); }

  std::string_view bytes(size_t size) {
    if (size > rest_.size()) {
      reject_as_damaged();
    }
    const std::string_view taken(rest_.data(), size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest() const { return rest_; }

 private:
  template <class Number>
  Number read() {
    Number value = 0;
    std::memcpy(&value, bytes(sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view rest_;
};

}  // namespace edenvm::vm::jdk::archive
