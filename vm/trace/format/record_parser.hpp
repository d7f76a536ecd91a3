// Takes numbers and text from the bytes of a chunk or a record, and never reads beyond them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "vm/trace/format/encoding.hpp"

namespace edenvm::vm::trace {

// Thrown inside the reader, which adds the file's name and the place.
struct Damage {
  std::string what;
};

class RecordParser {
 public:
  explicit RecordParser(std::string_view bytes = {}) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  uint64_t number() {
    uint64_t value = 0;
    for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
      const auto byte = static_cast<uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      value |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) {
        return value;
      }
    }
    reject("a number does not end");
  }

  int64_t signed_number() { return unzigzag(number()); }

  // An id, an enumerator or a count.
  template <typename Result>
  Result below(uint64_t limit, const char* what) {
    return checked<Result>(number(), limit, what);
  }

  // The same for a field at the end of a body, which is zero if it is missing.
  template <typename Result>
  Result last_below(uint64_t limit, const char* what) {
    return at_end() ? Result{} : below<Result>(limit, what);
  }

  template <typename Result>
  static Result checked(uint64_t value, uint64_t limit, const char* what) {
    if (value >= limit) {
      reject(std::to_string(value) + " is not a valid " + what);
    }
    return static_cast<Result>(value);
  }

  // A length, and that many bytes.
  std::string_view bytes(size_t limit) {
    const uint64_t size = number();
    if (size > limit || size > rest_.size()) {
      reject("a record or a name is too long");
    }
    const std::string_view result = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return result;
  }

  [[noreturn, gnu::cold]] static void reject(const std::string& what) { throw Damage{what}; }

 private:
  std::string_view rest_;
};

}  // namespace edenvm::vm::trace
