// Sizes in the heap. The allocator counts in words, options and logs in bytes; the types keep them apart.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace edenvm::heap {

// One word of heap memory. Pointers to it step by words.
using Word = uint64_t;

inline constexpr size_t kWordBytes = sizeof(Word);
inline constexpr size_t kKiB = 1024;
inline constexpr size_t kMiB = 1024 * kKiB;
inline constexpr size_t kGiB = 1024 * kMiB;

constexpr size_t align_down(size_t value, size_t alignment) {
  return value / alignment * alignment;
}

constexpr size_t align_up(size_t value, size_t alignment) {
  return align_down(value + alignment - 1, alignment);
}

// A number of words. A plain size_t is always a number of bytes.
class Words {
 public:
  constexpr Words() = default;
  constexpr explicit Words(size_t count) : count_(count) {}

  static constexpr Words holding(size_t bytes) { return Words((bytes + kWordBytes - 1) / kWordBytes); }
  static constexpr Words between(const Word* start, const Word* end) { return Words(end - start); }

  constexpr size_t count() const { return count_; }
  constexpr size_t bytes() const { return count_ * kWordBytes; }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that a comparison is rewritten to.
  constexpr auto operator<=>(const Words&) const = default;
  constexpr Words operator+(Words other) const { return Words(count_ + other.count_); }
  constexpr Words operator-(Words other) const { return Words(count_ - other.count_); }
  constexpr Words operator*(size_t factor) const { return Words(count_ * factor); }
  constexpr Words operator/(size_t divisor) const { return Words(count_ / divisor); }
  constexpr Words& operator+=(Words other) { return *this = *this + other; }
  friend constexpr Word* operator+(Word* address, Words size) { return address + size.count_; }
  friend constexpr Word* operator-(Word* address, Words size) { return address - size.count_; }

 private:
  size_t count_ = 0;
};

}  // namespace edenvm::heap
